//! LDAP filters against the ldap3 crate's parser, DNs, and the laws that any search obeys.
//!
//! Input: a line of choices, a line with a filter, a line with a base, then LDIF.

#![no_main]

use base64::prelude::{BASE64_STANDARD, Engine};
use jsonfilter::{Dn, DnError, LdapFilter, LdapSearch, Scope, Searcher};
use jsonfilter_fuzz::{Choices, Selected, parts, search, search_every_way};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    let [choices, filter, base, ldif] = parts(input);
    let choices = &mut Choices::new(choices);
    check_value(filter, choices);
    let (Ok(text), Ok(base)) = (str::from_utf8(filter), str::from_utf8(base)) else { return };
    let (Some(filter), Some(base)) = (check_filter(text), check_dn(base)) else { return };

    let scope = choices.among(&[Scope::Sub, Scope::One, Scope::Base, Scope::Children]);
    let searcher = |filter| Searcher::for_ldap(&LdapSearch::new(filter).base(base.clone(), scope));
    let selected = search_every_way(&searcher(filter.clone()), ldif, choices);
    let printed: Vec<_> = selected.iter().map(|entry| &entry.bytes[..]).collect();
    assert_eq!(count(&searcher(filter.clone()), &printed.join(&b'\n')), selected.len());

    let twice = LdapFilter::or([filter.clone(), filter.clone()]);
    assert_eq!(Selected::among(&search(&searcher(twice), ldif)), selected);
    let text = text.trim();
    let negated = if text.starts_with('(') { format!("!{text}") } else { format!("!({text})") };
    // It may be one level too deep, or end in a comment.
    let Ok(negated) = negated.parse() else { return };
    let inverted = search(&searcher(filter).invert(true), ldif);
    assert_eq!(Selected::among(&search(&searcher(negated), ldif)), Selected::among(&inverted));
});

/// What ldap3 reads is refused only for what it means, or for a line end in a value.
fn check_filter(text: &str) -> Option<LdapFilter> {
    let parsed = text.parse::<LdapFilter>();
    match &parsed {
        Ok(filter) => drop(filter.warnings()),
        Err(error) => {
            assert!(text.get(error.span().unwrap()).is_some(), "{error:?}");
            // ldap3 recurses without a limit, and takes one number for an OID.
            let is_plain = text.matches('(').count() < 100 && !text.contains([':', '~', '\r']);
            let is_name = error.to_string().starts_with("not an LDAP attribute");
            assert!(!is_plain || is_name || ldap3::parse_filter(text).is_err(), "{error:?}");
        }
    }
    parsed.ok()
}

/// A child lies one level under its parent, whatever the parent's name holds.
fn check_dn(text: &str) -> Option<Dn> {
    let dn: Dn =
        text.parse().inspect_err(|it: &DnError| assert!(it.offset() <= text.len())).ok()?;
    let child = if dn == Dn::default() { "a=b".to_owned() } else { format!(r"a=b\,c=d , {text}") };
    let search = LdapSearch::new("&".parse().unwrap()).base(dn.clone(), Scope::One);
    assert_eq!(count(&Searcher::for_ldap(&search), &line("dn", child.as_bytes())), 1);
    Some(dn)
}

/// Any value is equal to itself and within its own bounds, also as part of a DN.
fn check_value(value: &[u8], choices: &mut Choices) {
    let name = choices.among(&["a", "cn", "mobile", "postalAddress", "labeledURI", "jpegPhoto"]);
    let escaped: String = value.iter().map(|byte| format!("\\{byte:02x}")).collect();
    let dn = format!("{name}={escaped}");
    let entry = [line("dn", dn.as_bytes()), line(name, value)].concat();
    let filter = format!("&({name}={escaped})({name}>={escaped})({name}<={escaped})");
    let search = LdapSearch::new(filter.parse().unwrap()).base(dn.parse().unwrap(), Scope::Base);
    assert_eq!(count(&Searcher::for_ldap(&search), &entry), 1);
}

fn line(name: &str, value: &[u8]) -> Vec<u8> {
    format!("{name}:: {}\n", BASE64_STANDARD.encode(value)).into_bytes()
}

fn count(searcher: &Searcher, ldif: &[u8]) -> usize {
    Selected::among(&search(searcher, ldif)).len()
}
