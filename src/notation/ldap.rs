//! The LDAP form: `(ATTR:RULE:=JSON)`, escaped as RFC 4515 asks.

use std::fmt::Write;
use std::ops::Range;

use super::{Attribute, ParsedFilter, parse_json_value};
use crate::filter::{Filter, FilterError};

/// How an LDAP filter names the JSON object filter matching rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum MatchingRule {
    /// `jsonObjectFilterExtensibleMatch`.
    #[default]
    Name,
    /// `1.3.6.1.4.1.30221.2.4.13`.
    Oid,
}

impl MatchingRule {
    fn as_str(self) -> &'static str {
        match self {
            MatchingRule::Name => "jsonObjectFilterExtensibleMatch",
            MatchingRule::Oid => "1.3.6.1.4.1.30221.2.4.13",
        }
    }
}

impl Filter {
    /// The LDAP filter that selects entries with a matching value of `attribute`.
    ///
    /// ```
    /// use jsonfilter::filters::MatchingRule;
    /// use jsonfilter::Filter;
    ///
    /// let ldap = Filter::contains_field("é").to_ldap(&"data".parse()?, MatchingRule::Oid);
    /// assert_eq!(
    ///     ldap,
    ///     r#"(data:1.3.6.1.4.1.30221.2.4.13:={ "filterType":"containsField", "field":"\c3\a9" })"#
    /// );
    /// # Ok::<(), jsonfilter::filters::AttributeError>(())
    /// ```
    pub fn to_ldap(&self, attribute: &Attribute, rule: MatchingRule) -> String {
        let mut ldap = format!("({attribute}:{}:=", rule.as_str());
        for byte in self.to_string().bytes() {
            match byte {
                b'(' | b')' | b'*' | b'\\' | ..b' ' | 0x7F.. => {
                    write!(ldap, "\\{byte:02x}").expect("a string takes any write");
                }
                _ => ldap.push(byte.into()),
            }
        }
        ldap + ")"
    }
}

pub(crate) fn is_our_rule(rule: &str) -> bool {
    [MatchingRule::Name, MatchingRule::Oid]
        .iter()
        .any(|ours| ours.as_str().eq_ignore_ascii_case(rule))
}

pub(super) fn compound(span: Range<usize>) -> FilterError {
    FilterError::new("a compound LDAP filter is not supported").at(span).with_help(Some(format!(
        "give a single (ATTR:{}:=JSON) filter; to combine tests on one attribute, use and, or and \
         negate inside its JSON",
        MatchingRule::Name.as_str()
    )))
}

/// Reads `text` if it is in LDAP form.
pub(super) fn parse(text: &str) -> Option<Result<ParsedFilter, FilterError>> {
    let opening = text.len() - text.trim_start().len();
    let parenthesized = text[opening..].starts_with('(');
    let start = opening + usize::from(parenthesized);
    if parenthesized && text[start..].trim_start().starts_with(['&', '|']) {
        return Some(Err(compound(opening..start + 1)));
    }
    let in_head =
        |character: char| character.is_ascii_alphanumeric() || "-_.;:".contains(character);
    let head = text[start..].split(|character| !in_head(character)).next()?;
    let (attribute, rule) = head.strip_suffix(':')?.split_once(':')?;
    let equals_sign = start + head.len();
    let last_rule = rule.rsplit(':').next()?;
    // Names in an expression may hold colons too, so claim only what is clearly LDAP.
    let is_ldap = is_our_rule(last_rule) || parenthesized && rule == last_rule;
    (is_ldap && text[equals_sign..].starts_with('=')).then(|| {
        let attribute_span = start..start + attribute.len();
        if !is_our_rule(rule) {
            return Err(FilterError::new("only the JSON object filter matching rule is supported")
                .at(attribute_span.end + 1..equals_sign - 1)
                .with_help(Some(format!("use {}", MatchingRule::Name.as_str()))));
        }
        let attribute =
            attribute.parse().map_err(|error| FilterError::new(error).at(attribute_span))?;
        let mut end = text.trim_end().len();
        if parenthesized {
            if !text[..end].ends_with(')') {
                return Err(FilterError::new("expected `)` to end the LDAP filter").at(end..end));
            }
            end -= 1;
        }
        Ok(ParsedFilter {
            sets_case: false,
            warnings: Vec::new(),
            filter: parse_json_value(text, equals_sign + 1..end)?,
            attribute: Some(attribute),
        })
    })
}
