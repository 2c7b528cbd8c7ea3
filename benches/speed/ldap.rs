//! `ldif-search`, on the generated `people`.

use anyhow::Result;

use crate::case::{Case, Outcome};
use crate::data::words::RARE_USER;
use crate::data::{self, people, scratch_file};
use crate::options::Options;
use crate::table::{heading, mebibytes};
use crate::tool::Installed;

pub fn print(jsonfilter: &Installed, options: &Options) -> Result<()> {
    let cases = cases(jsonfilter, options)?;
    let columns = ["case", "MB/s", "MB/s against", "ratio", "MiB"];
    heading("`ldif-search` on `people`, against a rare equality with `--attr`", &columns, 1);
    for case in cases {
        if let Some(Outcome { figures, .. }) = case.run(options)? {
            println!("| {} | {figures} | {} |", case.name, mebibytes(case.ours.peak_memory()?));
        }
    }
    Ok(())
}

pub fn cases(jsonfilter: &Installed, options: &Options) -> Result<Vec<Case>> {
    let file = people::DATASET.prepare(options)?;
    let address = format!("{RARE_USER}@work.example.com");
    let json = format!(r#"{{"filterType":"equals","field":"value","value":"{address}"}}"#);
    let json = format!("(emailJSON:jsonObjectFilterExtensibleMatch:={json})");
    let names = data::absent_values(9_999).chain([RARE_USER.to_owned()]);
    let list: String = names.map(|name| format!("(uid={name})")).collect();
    let list = scratch_file("names.ldap", &format!("(|{list})"))?;
    let (base, whole) = ("ou=People,dc=example,dc=com", format!("(&(objectClass=person){json})"));
    let case = |name, arguments: &[&str]| {
        Case::new(name, &file, jsonfilter.on(&file.path, &[&["ldif-search"], arguments].concat()))
    };
    let with_attr = || jsonfilter.on(&file.path, &[&json]);
    let same_entries = [
        case("the same JSON test", &[&json]),
        case("that and `objectClass`, under a base", &["-b", base, &whole]),
        case("one `uid`", &[&format!("(uid={RARE_USER})")]),
        case("any of 10,000", &["-f", &list.to_string_lossy()]),
    ];
    let other_entries = [
        case("a substring of `cn`", &["(cn=*ashby*)"]),
        case("one of three `memberOf`", &["(memberOf=cn=team 7,ou=groups,dc=example,dc=com)"]),
        case("two attributes of every entry", &["--attributes", "cn,mail", "(objectClass=*)"]),
    ];
    let same_entries = same_entries.into_iter().map(|case| case.against("`--attr`", with_attr()));
    Ok(same_entries.chain(other_entries.map(|case| case.beside("`--attr`", with_attr()))).collect())
}
