//! `ldif-search`, on the generated `people`.

use anyhow::{Result, ensure};

use crate::data::words::RARE_USER;
use crate::data::{self, people, scratch_file};
use crate::duel::{Duel, duel};
use crate::options::Options;
use crate::table::{heading, mebibytes};
use crate::tool::Installed;

pub fn print(jsonfilter: &Installed, options: &Options) -> Result<()> {
    let file = people::DATASET.prepare(options)?;
    let address = format!("{RARE_USER}@work.example.com");
    let json = format!(r#"{{"filterType":"equals","field":"value","value":"{address}"}}"#);
    let json = format!("(emailJSON:jsonObjectFilterExtensibleMatch:={json})");
    let names = data::absent_values(9_999).chain([RARE_USER.to_owned()]);
    let list: String = names.map(|name| format!("(uid={name})")).collect();
    let list = scratch_file("names.ldap", &format!("(|{list})"))?;
    let (base, whole) = ("ou=People,dc=example,dc=com", format!("(&(objectClass=person){json})"));
    let cases: [(&str, &[&str]); 7] = [
        ("the same JSON test", &[&json]),
        ("that and `objectClass`, under a base", &["-b", base, &whole]),
        ("one `uid`", &[&format!("(uid={RARE_USER})")]),
        ("any of 10,000", &["-f", &list.to_string_lossy()]),
        ("a substring of `cn`", &["(cn=*ashby*)"]),
        ("one of three `memberOf`", &["(memberOf=cn=team 7,ou=groups,dc=example,dc=com)"]),
        ("two attributes of every entry", &["--attributes", "cn,mail", "(objectClass=*)"]),
    ];
    let columns = ["case", "MB/s", "MB/s against", "ratio", "MiB"];
    heading("`ldif-search` on `people`, against a rare equality with `--attr`", &columns, 1);
    for (index, (case, arguments)) in cases.into_iter().enumerate() {
        let search = || jsonfilter.on(&file.path, &[&["ldif-search"], arguments].concat());
        let (entrants, must_agree) = ([search(), jsonfilter.on(&file.path, &[&json])], index < 4);
        let Duel { lines, figures } = duel(entrants, file.bytes, must_agree, options)?;
        ensure!(lines > 0, "{case} printed nothing");
        println!("| {case} | {figures} | {} |", mebibytes(search().peak_memory()?));
    }
    Ok(())
}
