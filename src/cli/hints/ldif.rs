//! The mistakes that are common in a search of LDIF: a wrong attribute, and an LDAP filter given where
//! an expression is expected.

use jsonfilter::{Attribute, Value};

const MOST_NAMES: usize = 200;

/// The attributes that some entries have, and whether each seems to hold JSON objects.
#[derive(Default)]
pub struct Attributes(Vec<(String, bool)>);

impl Attributes {
    pub fn add(&mut self, entry: &[u8]) {
        for line in String::from_utf8_lossy(entry).lines().filter(|it| !it.starts_with([' ', '#']))
        {
            let Some((description, value)) = line.split_once(':') else { continue };
            // `ey` is how base64 spells a brace before a quote or a space.
            let is_json = value.trim_start().starts_with('{') || value.starts_with(": ey");
            let name = without_options(description);
            match self.0.iter().position(|(known, _)| known.eq_ignore_ascii_case(name)) {
                Some(place) => self.0[place].1 |= is_json,
                None if self.0.len() < MOST_NAMES => self.0.push((name.to_owned(), is_json)),
                None => {}
            }
        }
    }

    /// Whether there has been no entry.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, description: &str) -> bool {
        self.0.iter().any(|(name, _)| name.eq_ignore_ascii_case(without_options(description)))
    }

    /// Whether one that holds JSON has nearly the name of `attribute`.
    pub fn has_one_like(&self, attribute: &Attribute) -> bool {
        let typed = attribute.as_str().to_lowercase();
        self.with_json().any(|name| strsim::osa_distance(&name.to_lowercase(), &typed) <= 2)
    }

    pub fn advice(&self) -> String {
        let names: Vec<_> = self.with_json().take(3).map(|name| format!("`{name}`")).collect();
        match &names[..] {
            [] => "name the one that holds the JSON with --attr".to_owned(),
            _ => format!("there is JSON in {}, which --attr can name", names.join(" and ")),
        }
    }

    fn with_json(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, is_json)| *is_json).map(|(name, _)| name.as_str())
    }
}

fn without_options(description: &str) -> &str {
    description.split(';').next().unwrap_or_default()
}

/// An expression that could also be a plain LDAP filter, such as `(!(cn=a))`.
#[derive(Clone)]
pub struct LdapLookalike {
    /// The name in its first test.
    name: String,
    pub has_parentheses: bool,
}

impl LdapLookalike {
    pub fn of(text: &str) -> Option<LdapLookalike> {
        let text = text.trim();
        let (name, _) = text.trim_start_matches(['(', '!']).split_once('=')?;
        let name = name.trim_end_matches(['<', '>']).parse::<Attribute>().ok()?.to_string();
        Some(LdapLookalike { name, has_parentheses: text.starts_with('(') && text.ends_with(')') })
    }

    /// Whether it was more likely meant for the entries themselves than for the `objects` in them.
    pub fn is_for(&self, entries: &Attributes, mut objects: impl Iterator<Item = Value>) -> bool {
        let has_name =
            |value: Value| matches!(value, Value::Object(it) if it.get(&self.name).is_some());
        let is_named = entries.has(&self.name) || self.has_parentheses && is_standard(&self.name);
        !entries.is_empty() && is_named && !objects.any(has_name)
    }

    pub fn warning(&self) -> String {
        format!(
            "the filter was read as an expression, not as LDAP, so `{}` is sought in an \
             attribute's JSON and not in the entry; `jsonfilter ldif-search` or ldapsearch \
             can test an entry's own attributes",
            self.name
        )
    }
}

fn is_standard(name: &str) -> bool {
    let names = "objectClass cn sn uid mail ou o dc givenName member memberOf sAMAccountName";
    names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}
