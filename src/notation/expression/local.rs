//! What is particular to local tests: their operands, and their refusal.

use ipnet::IpNet;

use super::cursor::{Cursor, is_word};
use super::{describe, describe_pair, quoted, value};
use crate::filter::{
    Filter, FilterError, FilterErrorKind, Kind, Networks, Query, Reading, Test, TimeTest, Tree,
    network,
};
use crate::notation::Parser;
use crate::time::{Clock, Relation, continues_a_time};

const NETWORKS: &str = "a network is like 10.0.0.0/8, fd00::/8 or 192.0.2.7";

impl Query {
    /// The filter that this is, unless it has a local test or is [loose](Query::loose). The error
    /// names the first such test.
    pub fn to_filter(&self) -> Result<Filter, FilterError> {
        if self.0.all_parts().any(Tree::is_local) {
            return Err(refusal(&self.0));
        }
        Ok(Filter(self.0.clone()))
    }
}

/// Why a tree with a local test is no filter.
pub(in crate::notation) fn refusal(tree: &Tree) -> FilterError {
    let (test, what, help) = match tree.all_parts().find(|part| part.is_local()).map(Tree::kind) {
        Some(Kind::Text(test)) => {
            let text = quoted(&test.text).to_string();
            let help = format!("name the field, as in `msg co {text:.80}`");
            (text, "seeks a text anywhere", help)
        }
        Some(Kind::Field(path, test)) => {
            let (what, help) = match test {
                Test::Time(_) => ("tests a time", "`<` and `>` compare times as text"),
                Test::Within(_) => ("tests a network", "`sw` tests how an address starts"),
                Test::Length(_) => ("tests a length", "`is empty-array` tests for no elements"),
                _ if path.reading == Reading::Loose => ("matches loosely", "match exactly"),
                _ if path.star.is_none() => {
                    ("picks an element", "without the index, a test tries every element")
                }
                _ => ("has a `*` in its path", "write the path in full"),
            };
            (describe(path, test), what, help.to_owned())
        }
        Some(Kind::Own(own)) => {
            let help = format!("test the field that holds the {}", own.own.word());
            (describe(own.own.name(), &own.test), "asks what the logger means", help)
        }
        Some(Kind::Pair(pair)) => {
            (describe_pair(pair), "compares two fields", "compare with a value".to_owned())
        }
        _ => unreachable!("only a test is local"),
    };
    FilterError::new(format!("`{test:.80}` {what}, which is local: a server would not know it"))
        .with_help(Some(help))
}

pub(super) fn time(
    relation: Relation,
    cursor: &mut Cursor,
    options: Parser,
) -> Result<Test, FilterError> {
    cursor.skip_space();
    let start = cursor.at;
    let mut text = value::string(cursor, "a time")?.to_string();
    // No later word of a time could start anything else here.
    let is_more = |mut after: Cursor| {
        after.take_while(|it| it == ' ').len() == 1
            && continues_a_time(after.take_while(char::is_alphanumeric))
    };
    let is_bare = is_word(&cursor.text[start..cursor.at]);
    while is_bare && is_more(*cursor) {
        value::string(cursor, "a time")?;
        text = cursor.text[start..cursor.at].to_owned();
    }
    match TimeTest::new(relation, &text, options.clock.unwrap_or(&Clock::new())) {
        Ok(test) => Ok(Test::Time(Box::new(test))),
        Err(error) => Err(FilterError::new(&error)
            .with_kind(FilterErrorKind::Time(error.kind()))
            .at(start..cursor.at)
            .with_help(Some(error.help()))),
    }
}

pub(super) fn networks(cursor: &mut Cursor, options: Parser) -> Result<Test, FilterError> {
    let list = if cursor.eat("@") {
        let of_line = |line: &str| {
            // Published lists have comments, on lines of their own and after a network.
            match line.split(['#', ';']).next().unwrap_or_default().trim().trim_matches('"') {
                "" => Ok(None),
                text => {
                    network(text).map(|it| Some((it, 1))).ok_or_else(|| (0, not_a_network(text)))
                }
            }
        };
        value::file(cursor, options.read_file, of_line)?
    } else if cursor.eat("[") {
        value::bracketed(cursor, |cursor| Ok((one_network(cursor)?, 1)))?
    } else {
        vec![one_network(cursor)?]
    };
    Ok(Test::Within(Networks::new(list)))
}

fn one_network(cursor: &mut Cursor) -> Result<IpNet, FilterError> {
    cursor.skip_space();
    let start = cursor.at;
    let text = value::string(cursor, "a network")?.to_string();
    network(&text).ok_or_else(|| not_a_network(&text).at(start..cursor.at))
}

fn not_a_network(text: &str) -> FilterError {
    FilterError::new(format!("`{text:.80}` is not a network")).with_help(Some(NETWORKS))
}
