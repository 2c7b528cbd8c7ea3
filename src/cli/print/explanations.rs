//! Prints why each record matches or does not.

use std::path::Path;

use anstyle::{AnsiColor, Style};
use jsonfilter::{
    Explainer, Explanation, JsonStyle, MatchError, Number, PieceKind, Record, StepLimitError, Value,
};

use crate::cli::message::escape;
use crate::cli::stdout::{Stdout, WriteError};
use crate::cli::{paint, stdio};

pub struct ExplanationPrinter<'a> {
    explainer: Explainer<'a>,
    as_json: bool,
    has_color: bool,
    has_begun: bool,
    pub has_matched: bool,
}

/// A record, with an explanation for each object in it: an LDIF entry may have any number.
struct Explained {
    file: String,
    line: u64,
    dn: Option<String>,
    explanations: Vec<Explanation>,
}

impl Explained {
    fn verdict(&self) -> Result<bool, StepLimitError> {
        let mut verdicts = self.explanations.iter().map(Explanation::verdict);
        let is_match = verdicts.clone().any(|verdict| verdict == Ok(true));
        verdicts.find(|verdict| verdict.is_err() && !is_match).unwrap_or(Ok(is_match))
    }

    fn to_json(&self) -> Value {
        let explanations: Vec<_> = self.explanations.iter().map(Explanation::to_json).collect();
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
    pub fn new(explainer: Explainer<'a>, as_json: bool, has_color: bool) -> Self {
        ExplanationPrinter { explainer, as_json, has_color, has_begun: false, has_matched: false }
    }

    /// The inner error is that of a record that has no verdict.
    pub fn record(
        &mut self,
        record: &Record,
        path: &Path,
        out: &mut Stdout,
    ) -> Result<Result<(), MatchError>, WriteError> {
        let explainer = self.explainer.runtime_time(record.outside_time());
        let explain = |json| Value::from_slice(json).map(|value| explainer.explain(&value));
        let explanations = match record.objects().map(explain).collect() {
            Ok(explanations) => explanations,
            Err(error) => return Ok(Err(MatchError::Syntax(error))),
        };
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
        Ok(explained.verdict().map(drop).map_err(MatchError::StepLimit))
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
        if explained.explanations.is_empty() {
            write("the entry has no JSON object in that attribute\n", Style::new());
        }
        for (kind, text) in explained.explanations.iter().flat_map(Explanation::pieces) {
            write(&text, style(kind));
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
