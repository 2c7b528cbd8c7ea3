//! A filter, its inputs and the way to read them, checked against each other.

use std::num::NonZero;

use anyhow::{Result, ensure};
use jsonfilter::{Attribute, Encoding, Explainer, Filter, InputLayout, Matcher, Searcher};

use super::args::{InputArgs, LayoutName, OnInvalid, Operands};
use super::console::Console;
use super::inputs::Inputs;
use super::{filter, stdio};

pub struct Request<'a> {
    filter: Filter,
    pub args: &'a InputArgs,
    encoding: Option<Encoding>,
    pub attribute: Option<Attribute>,
    pub inputs: Inputs,
}

impl<'a> Request<'a> {
    pub fn load(
        operands: &Operands,
        args: &'a InputArgs,
        console: &mut Console,
    ) -> Result<Request<'a>> {
        let following = operands.files().next();
        let loaded = filter::load(operands.filter_text(), following, &operands.filter, console)?;
        let attribute = args.attr.clone().or(loaded.attribute).filter(|_| args.records.is_none());
        ensure!(
            args.layout != LayoutName::Ldif || args.records.is_none(),
            "--records is for JSON, and cannot be used with --input ldif"
        );
        ensure!(
            args.layout != LayoutName::Ldif || attribute.is_some(),
            "--input ldif needs --attr NAME, the attribute that holds the JSON"
        );
        let inputs = Inputs::new(operands, args, &console.environment)?;
        let encoding = operands.filter.encoding;
        Ok(Request { filter: loaded.filter, args, encoding, attribute, inputs })
    }

    pub fn matcher(&self) -> Matcher {
        match &self.args.inside {
            Some(path) => Matcher::inside(path, &self.filter),
            None => Matcher::new(&self.filter),
        }
    }

    pub fn explainer(&self) -> Explainer<'_> {
        match &self.args.inside {
            Some(path) => {
                Explainer::inside(path, &self.filter).allow_prefix(self.args.allow_prefix)
            }
            None => Explainer::new(&self.filter),
        }
    }

    /// A searcher that selects at most `max_count` records in each input.
    pub fn searcher(&self, matcher: Matcher, max_count: NonZero<u64>) -> Result<Searcher> {
        let layout = match self.args.layout {
            LayoutName::Auto => InputLayout::Auto,
            LayoutName::Lines => InputLayout::Lines,
            LayoutName::Stream => InputLayout::Stream,
            LayoutName::Ldif => InputLayout::Ldif,
        };
        let mut searcher = Searcher::new(matcher)
            .layout(layout)
            .threads(self.args.threads.unwrap_or_default())
            .allow_prefix(self.args.allow_prefix)
            .max_record_size(self.args.max_record_size)
            .max_selected(max_count)
            .skip_invalid(self.args.invalid == OnInvalid::Skip);
        if let Some(encoding) = self.encoding {
            searcher = searcher.encoding(encoding);
        }
        if let Some(path) = &self.args.records {
            searcher = searcher.records(path.clone());
        }
        if let Some(attribute) = &self.attribute {
            searcher = searcher.attribute(attribute.clone());
        }
        if let Some(file) = stdio::stdout_file() {
            searcher = searcher.output_file(file)?;
        }
        Ok(searcher)
    }
}
