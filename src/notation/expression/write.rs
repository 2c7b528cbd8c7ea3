//! From a filter to an expression that reads back as the same filter.

use std::fmt;

use super::grammar::CASE_SENSITIVE;
use crate::filter::{
    Comparison, Elements, Filter, Kind, PairOperator, PairTest, Query, Substring, Test, Tree,
    TypeSet,
};
use crate::json::Value;
use crate::pattern::Pattern;
use crate::text::{Case, Text};

impl Filter {
    /// The filter as a short expression. A part that has no short form, such as a case-sensitive
    /// test or an exclusive `or`, is written as JSON, which an expression may hold.
    pub fn to_expression(&self) -> String {
        self.0.to_expression()
    }
}

impl Query {
    /// The query as a short expression, with each time as it was written. It reads back the same,
    /// given the same [clock](crate::Parser::clock) and any call of [`loose`](Query::loose).
    pub fn to_expression(&self) -> String {
        self.0.to_expression()
    }
}

impl Tree {
    fn to_expression(&self) -> String {
        let mut expression = String::new();
        write(self, &mut expression);
        expression
    }
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_expression())
    }
}

fn write(filter: &Tree, out: &mut String) {
    match filter.kind() {
        Kind::And(parts) | Kind::Or(parts) if is_chain(filter) => {
            let joint = if matches!(filter.kind(), Kind::And(_)) { " and " } else { " or " };
            for (index, part) in parts.iter().enumerate() {
                out.push_str(if index == 0 { "" } else { joint });
                write_operand(part, out);
            }
        }
        Kind::Negate(part) => match part.kind() {
            Kind::Field(path, Test::Equals(value, Case::Ignore)) => {
                out.push_str(&format!("{path} != {value}"))
            }
            Kind::Own(own) if let Test::Equals(value, Case::Ignore) = &own.test => {
                out.push_str(&format!("{} != {value}", own.own.name()))
            }
            _ => {
                out.push_str("not ");
                write_operand(part, out);
            }
        },
        Kind::Field(path, Test::Object(inner)) => {
            out.extend([&path.to_string(), "["]);
            write(inner, out);
            out.push(']');
        }
        Kind::Field(path, test) if has_short_form(test) => out.push_str(&describe(path, test)),
        // JSON has no way to say these. Only their case can be in the way of the short form.
        Kind::Field(path, test) if !path.has_only_names() => {
            write_with_case(&describe(path, test), Case::Sensitive, out)
        }
        Kind::Text(test) => write_with_case(&quoted(&test.text).to_string(), test.case, out),
        Kind::Pair(pair) => write_with_case(&describe_pair(pair), pair.case, out),
        Kind::Own(own) => {
            let case = own.test.case().unwrap_or(Case::Ignore);
            write_with_case(&describe(own.own.name(), &own.test), case, out)
        }
        _ => filter.to_json().write_json(out),
    }
}

fn write_with_case(test: &str, case: Case, out: &mut String) {
    match case {
        Case::Ignore => out.push_str(test),
        Case::Sensitive => out.extend([CASE_SENSITIVE, "(", test, ")"]),
    }
}

fn write_operand(filter: &Tree, out: &mut String) {
    let [open, close] = if is_chain(filter) { ["(", ")"] } else { ["", ""] };
    out.push_str(open);
    write(filter, out);
    out.push_str(close);
}

fn is_chain(filter: &Tree) -> bool {
    matches!(filter.kind(), Kind::And(parts) | Kind::Or(parts) if parts.len() > 1)
}

fn has_short_form(test: &Test) -> bool {
    match test {
        _ if test.case() == Some(Case::Sensitive) || test.elements() == Elements::All => false,
        Test::HasType(TypeSet::ALL | TypeSet::ARRAY | TypeSet::PRESENT) => true,
        Test::HasType(types) => types.iter().count() == 1,
        Test::Substring(substring) => substring.parts().count() == 1,
        _ => true,
    }
}

/// A test's short form if it has one, and else something close to it for people to read.
pub(crate) fn describe(path: impl fmt::Display, test: &Test) -> String {
    match test {
        Test::Length(_) => format!("len({path}){}", condition(test)),
        _ => format!("{path}{}", condition(test)),
    }
}

pub(crate) fn describe_pair(PairTest { path, operator, other, .. }: &PairTest) -> String {
    format!("{path} {} field({other})", operator.symbol())
}

fn condition(test: &Test) -> String {
    match test {
        Test::Length(test) => condition(test),
        Test::HasType(TypeSet::ALL) => " exists".to_owned(),
        Test::HasType(TypeSet::PRESENT) => " pr".to_owned(),
        Test::HasType(TypeSet::ARRAY) => " is array".to_owned(),
        Test::HasType(types) => {
            format!(" is {}", join(types.iter().map(|member| member.name()), " or "))
        }
        Test::Equals(value, _) => format!(" = {value}"),
        Test::EqualsAny(values, _) => format!(" in [{}]", join(values.iter(), ", ")),
        &Test::Compare(Comparison { side, allow_equal, ref bound, .. }) => {
            format!(" {} {bound}", PairOperator::Beyond { side, allow_equal }.symbol())
        }
        Test::Substring(substring) => substring_condition(substring),
        Test::Pattern(pattern, _) => pattern_condition(pattern),
        Test::Object(_) => "[…]".to_owned(),
        Test::Time(test) => format!(" {} {}", test.relation.name(), Value::from(&*test.written)),
        Test::Within(networks) => match networks.written() {
            [network] => format!(" within {network}"),
            networks => format!(" within [{}]", join(networks, ", ")),
        },
    }
}

fn join(items: impl IntoIterator<Item = impl ToString>, joint: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(joint)
}

fn substring_condition(substring: &Substring) -> String {
    let start = substring.start.iter().map(|part| ("sw", part));
    let middle = substring.middle.iter().map(|part| ("co", part));
    let end = substring.end.iter().map(|part| ("ew", part));
    join(
        start.chain(middle).chain(end).map(|(word, part)| format!(" {word} {}", quoted(part))),
        " then",
    )
}

fn pattern_condition(pattern: &Pattern) -> String {
    match pattern.sought() {
        Some(inner) => format!(" ~ {}", quoted(&inner)),
        None => format!(" matches {}", quoted(pattern.source())),
    }
}

pub(crate) fn quoted(text: &Text) -> Value {
    text.unspelled().into()
}
