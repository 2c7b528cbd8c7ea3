//! Prints why each record matches or does not.

use std::collections::HashMap;
use std::path::Path;

use anstyle::{AnsiColor, Style};
use jsonfilter::filters::RuleSet;
use jsonfilter::{
    Explanation, JsonStyle, MatchError, Number, PieceKind, Record, StepLimitError, Time, Value,
};

use crate::cli::message::escape;
use crate::cli::request::QueryConfig;
use crate::cli::rules::in_rule;
use crate::cli::stdout::{Stdout, WriteError};
use crate::cli::{paint, stdio};

pub struct ExplanationPrinter<'a> {
    query: &'a QueryConfig,
    rule_set: Option<RuleSet>,
    /// Each rule's number, by its name.
    rule_numbers: HashMap<&'a str, usize>,
    as_json: bool,
    has_color: bool,
    has_begun: bool,
    pub has_matched: bool,
}

/// A record, with an explanation for each object in it: an LDIF entry may have any number.
/// With rules, it has one for each that matches or is undecided, with the rule's name.
struct Explained<'a> {
    file: String,
    line: u64,
    dn: Option<String>,
    explanations: Vec<(Option<&'a str>, Explanation)>,
}

impl Explained<'_> {
    fn verdict(&self) -> Result<bool, StepLimitError> {
        let mut verdicts = self.explanations.iter().map(|(_, it)| it.verdict());
        let is_match = verdicts.clone().any(|verdict| verdict == Ok(true));
        verdicts.find(|verdict| verdict.is_err() && !is_match).unwrap_or(Ok(is_match))
    }

    fn to_json(&self) -> Value {
        let to_json =
            |(rule, explanation): &(Option<&str>, Explanation)| match (rule, explanation.to_json())
            {
                (Some(rule), Value::Object(members)) => {
                    let members = members.iter().map(|(name, value)| (name.clone(), value.clone()));
                    Value::Object(
                        [("rule".into(), Value::from(*rule))].into_iter().chain(members).collect(),
                    )
                }
                (_, json) => json,
            };
        let explanations: Vec<_> = self.explanations.iter().map(to_json).collect();
        let members = [
            ("file", self.file.as_str().into()),
            ("line", Number::from(self.line).into()),
            ("dn", self.dn.as_deref().map_or(Value::Null, Value::from)),
            ("matched", self.verdict().map_or(Value::Null, Value::from)),
            ("explanations", explanations.into()),
        ];
        Value::Object(members.into_iter().collect())
    }
}

impl<'a> ExplanationPrinter<'a> {
    pub fn new(
        query: &'a QueryConfig,
        rule_set: Option<RuleSet>,
        as_json: bool,
        has_color: bool,
    ) -> Self {
        let names = query.rules().unwrap_or_default().iter().map(|rule| &rule.name[..]);
        let rule_numbers = names.zip(0..).collect();
        ExplanationPrinter {
            query,
            rule_set,
            rule_numbers,
            as_json,
            has_color,
            has_begun: false,
            has_matched: false,
        }
    }

    /// Returns why the record, or some rules on it, have no verdict.
    pub fn record(
        &mut self,
        record: &Record,
        path: &Path,
        out: &mut Stdout,
    ) -> Result<Vec<String>, WriteError> {
        let mut explanations = Vec::new();
        for json in record.objects() {
            match self.explain(json, record.outside_time()) {
                Ok(more) => explanations.extend(more),
                Err(error) => return Ok(vec![error.to_string()]),
            }
        }
        let dn = record.dn().map(|dn| String::from_utf8_lossy(dn).into_owned());
        let explained =
            Explained { file: stdio::name(path), line: record.line(), dn, explanations };
        if self.as_json {
            JsonStyle::Compact.write(explained.to_json().to_string().as_bytes(), out.buffer());
        } else {
            self.write_text(&explained, out.buffer());
        }
        out.line(b"")?;
        self.has_begun = true;
        self.has_matched |= explained.verdict() == Ok(true);
        let of_rules = explained
            .explanations
            .iter()
            .filter_map(|(rule, it)| Some(in_rule((*rule)?, it.verdict().err()?)));
        let of_filter = explained.verdict().err().filter(|_| self.rule_set.is_none());
        Ok(of_rules.chain(of_filter.map(|error| error.to_string())).collect())
    }

    fn explain(
        &self,
        json: &[u8],
        time: Option<Time>,
    ) -> Result<Vec<(Option<&'a str>, Explanation)>, MatchError> {
        let explain =
            |query, value| self.query.explainer_for(query).runtime_time(time).explain(value);
        let Some((set, rules)) = self.rule_set.as_ref().zip(self.query.rules()) else {
            return Ok(vec![(None, explain(self.query.parsed(), &Value::from_slice(json)?))]);
        };
        let (found, value) = (set.matches_at(json, time)?, Value::from_slice(json)?);
        let rules = found
            .matching
            .iter()
            .chain(&found.undecided)
            .map(|name| &rules[self.rule_numbers[name]]);
        Ok(rules.map(|rule| (Some(&rule.name[..]), explain(&rule.query, &value))).collect())
    }

    fn write_text(&self, explained: &Explained, out: &mut Vec<u8>) {
        let mut write = |text: &str, style| {
            paint::styled(text.as_bytes(), style, self.has_color, out);
        };
        let (verdict, kind) = match explained.verdict() {
            Ok(true) => ("match", PieceKind::Match),
            Ok(false) => ("no match", PieceKind::Miss),
            Err(_) => ("undecided", PieceKind::Undecided),
        };
        write(if self.has_begun { "\n" } else { "" }, Style::new());
        write(&format!("{}:{}: ", escape(&explained.file), explained.line), paint::FILE_NAME);
        write(verdict, style(kind));
        if let Some(dn) = &explained.dn {
            write(&format!(" for {}", escape(dn)), Style::new());
        }
        write("\n", Style::new());
        if explained.explanations.is_empty() && self.rule_set.is_none() {
            write("the entry has no JSON object in that attribute\n", Style::new());
        }
        for (rule, explanation) in &explained.explanations {
            rule.iter().for_each(|rule| {
                write(&format!("rule {}\n", escape(rule)), style(PieceKind::Test))
            });
            explanation.pieces().for_each(|(kind, text)| write(&text, style(kind)));
        }
        out.pop();
    }
}

fn style(kind: PieceKind) -> Style {
    match kind {
        PieceKind::Match => AnsiColor::Green.on_default().bold(),
        PieceKind::Miss => AnsiColor::Red.on_default().bold(),
        PieceKind::Undecided | PieceKind::Reason => AnsiColor::Yellow.on_default(),
        PieceKind::Test => Style::new().bold(),
        PieceKind::Value => AnsiColor::Cyan.on_default(),
        _ => Style::new(),
    }
}
