//! An LDIF export of people, of about 900 bytes an entry, folded as a server would.

use base64::prelude::{BASE64_STANDARD, Engine};
use fastrand::Rng;

use super::Dataset;
use super::words::{ENGLISH, hex, phrase, pick, queried_user};

pub const DATASET: Dataset = Dataset { name: "people", queries: &[], generate: Some(entry) };

const WIDTH: usize = 76;

fn entry(random: &mut Rng, number: u64) -> String {
    let (uid, unit) = (queried_user(random), pick(random, &["Sales", "Engineering", "Support"]));
    let name = uid.replace('.', " ") + pick(random, &["", "", "", " Müller"]);
    let email = |random: &mut Rng, kind: &str| {
        let (verified, uses) = (random.bool(), random.u32(..1000));
        format!(
            r#"{{"type":"{kind}","value":"{uid}@{kind}.example.com","verified":{verified},"uses":{uses}}}"#
        )
    };
    let group =
        |random: &mut Rng| format!("cn=Team {},ou=Groups,dc=example,dc=com", random.u32(..500));
    let attributes = [
        ("dn", format!("employeeNumber={number},ou={unit},ou=People,dc=example,dc=com")),
        ("objectClass", "top".into()),
        ("objectClass", "person".into()),
        ("objectClass", "organizationalPerson".into()),
        ("objectClass", "inetOrgPerson".into()),
        ("employeeNumber", number.to_string()),
        ("uid", uid.clone()),
        ("sn", name.rsplit(' ').next().unwrap_or_default().into()),
        ("cn", name),
        ("mail", format!("{uid}@example.com")),
        ("telephoneNumber", format!("+1 313 555 {:04}", random.u32(..10_000))),
        ("description", phrase(random, ENGLISH, 12)),
        ("memberOf", group(random)),
        ("memberOf", group(random)),
        ("memberOf", group(random)),
        ("emailJSON", email(random, "work")),
        ("emailJSON", email(random, "home")),
        ("entryUUID", hex(random, 32)),
        ("createTimestamp", format!("20{}0301080500Z", random.u32(10..26))),
    ];
    attributes.iter().map(|(name, value)| line(name, value)).collect()
}

fn line(name: &str, value: &str) -> String {
    let mut line = match value.is_ascii() {
        true => format!("{name}: {value}"),
        false => format!("{name}:: {}", BASE64_STANDARD.encode(value)),
    };
    for at in (WIDTH..line.len()).step_by(WIDTH - 1).rev() {
        line.insert_str(at, "\n ");
    }
    line + "\n"
}
