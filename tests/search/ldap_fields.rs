//! The fields and counts of LDIF entries, against those of the same entries as JSON.

use base64::prelude::{BASE64_STANDARD, Engine};
use fastrand::Rng;
use jsonfilter::formats::{Counts, RowStyle};
use jsonfilter::{LdapSearch, OutputFormat, Searcher, sinks};
use serde_json::{Map, Value};

use crate::support::{everything, search_all, text};

/// Each attribute, with some ways to write its name.
const ATTRIBUTES: [(&str, &[&str]); 3] = [
    ("cn", &["cn", "CN", "commonName", "cn;lang-en", "2.5.4.3"]),
    ("mail", &["mail"]),
    ("cnx", &["cnx"]),
];
const VALUES: [&str; 6] = ["Jo", "jo", "Zoë \"Z\"", "a,b\tc\\", "{\"n\": 1}", "7"];

fn entries() -> Searcher {
    Searcher::for_ldap(&LdapSearch::new("(&)".parse().unwrap()))
}

fn print(searcher: Searcher, input: &str) -> String {
    let mut out = Vec::new();
    search_all(&searcher, &[input], usize::MAX, &mut sinks::from_writer(&mut out));
    text(&out)
}

#[test]
fn several_values_count_as_an_array_does() {
    let random = &mut Rng::with_seed(26);
    let (mut ldif, mut json) = (String::new(), String::new());
    for number in 0..20_000 {
        let dn = format!("uid={number},o=x");
        ldif += &format!("dn: {dn}\n# cn: no\n");
        let mut values = [const { Vec::new() }; 3];
        for _ in 0..random.usize(..6) {
            let (attribute, value) = (random.usize(..3), VALUES[random.usize(..VALUES.len())]);
            let name = random.choice(ATTRIBUTES[attribute].1).unwrap();
            let mut line = match random.bool() && value.is_ascii() {
                true => format!("{name}: {value}\n"),
                false => format!("{name}:: {}\n", BASE64_STANDARD.encode(value)),
            };
            if random.bool() {
                line.insert_str(random.usize(1..line.len() - 1), "\n ");
            }
            ldif += &line;
            values[attribute].push(Value::from(value));
        }
        let members = ATTRIBUTES.iter().zip(values).filter_map(|((name, _), mut values)| {
            Some((name.to_string(), if values.len() > 1 { values.into() } else { values.pop()? }))
        });
        ldif += "\n";
        json += &format!(
            "{}\n",
            Value::Object(Map::from_iter(members.chain([("dn".into(), dn.into())])))
        );
    }
    for format in
        [OutputFormat::Raw, OutputFormat::Row(RowStyle::Tsv), OutputFormat::Row(RowStyle::Csv)]
    {
        let set = |it: Searcher| it.fields("mail,dn,cn".parse().unwrap()).format(format).threads(3);
        assert!(print(set(entries()), &ldif) == print(set(everything()), &json), "{format:?}");
    }
    let rows = |searcher: Searcher, input: &str| {
        let searcher = searcher.fields("cn,mail".parse().unwrap()).format(OutputFormat::CountBy);
        let mut counts = Counts::default();
        search_all(&searcher.threads(3), &[input], usize::MAX, &mut counts);
        counts
            .rows()
            .map(|row| format!("{} {:?}", row.count(), Vec::from_iter(row.cells())))
            .collect::<Vec<_>>()
    };
    let expected = rows(everything(), &json);
    assert_eq!((rows(entries(), &ldif), expected.len()), (expected, 49));
}

#[test]
fn binary_values_stay_in_base64_and_urls_are_not_followed() {
    let ldif = "dn:: bz1ab8Or\nguid:: //4A\n AQ==\nphoto:< file:///a.jpg\nempty:\n";
    assert_eq!(
        print(entries().fields("DN,guid,photo,empty".parse().unwrap()), ldif),
        "{\"DN\":\"o=Zoë\",\"guid\":\"//4AAQ==\",\"photo\":\"file:///a.jpg\",\"empty\":\"\"}\n"
    );
}

#[test]
fn entries_have_no_time_to_count_by() {
    let searcher = entries().format(OutputFormat::Histogram("1h".parse().unwrap()));
    assert!(searcher.search_slice(b"dn: o=x\n", &mut Counts::default()).is_err());
}
