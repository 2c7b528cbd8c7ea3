//! A filter, its inputs and the way to read them, checked against each other.

use std::num::NonZero;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use jsonfilter::{
    Attribute, Clock, Explainer, Fields, InputLayout, Matcher, Narrowing, Path, Query, Searcher,
};

use super::advice::LdapLookalike;
use super::answer::Answer;
use super::args::{FieldsArgs, InputArgs, LayoutName, NarrowingArgs, Operands};
use super::console::Console;
use super::environment::Environment;
use super::filter::{Loader, Syntax};
use super::inputs::Inputs;
use super::narrowing;

pub struct Request<'a> {
    pub question: Question,
    pub args: &'a InputArgs,
    pub inputs: Inputs,
    /// A flag or command in use that is not for LDIF.
    pub json_only: Option<&'static str>,
}

/// The filter, and what it is tried on. Clones are cheap.
#[derive(Clone)]
pub struct Question {
    query: Arc<Query>,
    pub word: Option<String>,
    /// Those that are printed, or counted by.
    pub fields: Option<Fields>,
    pub clock: Clock,
    pub narrowing: Option<Narrowing>,
    inside: Option<Path>,
    allow_prefix: bool,
    pub records: Option<Path>,
    pub attribute: Option<Attribute>,
    pub lookalike: Option<LdapLookalike>,
}

impl Question {
    fn new(query: Query, clock: Clock, args: &InputArgs) -> Question {
        Question {
            query: Arc::new(query),
            word: None,
            fields: None,
            clock,
            narrowing: None,
            inside: args.inside.clone(),
            allow_prefix: args.allow_prefix,
            records: args.records.clone(),
            attribute: None,
            lookalike: None,
        }
    }

    pub fn matcher(&self) -> Matcher {
        self.matcher_for(&self.query)
    }

    /// One that tries `query` on the same objects.
    pub fn matcher_for(&self, query: &Query) -> Matcher {
        match &self.inside {
            Some(path) => Matcher::for_query_inside(path, query),
            None => Matcher::for_query(query),
        }
    }

    pub fn explainer(&self) -> Explainer<'_> {
        let explainer = match &self.inside {
            Some(path) => {
                Explainer::for_query_inside(path, &self.query).allow_prefix(self.allow_prefix)
            }
            None => Explainer::for_query(&self.query),
        };
        self.records.as_ref().map_or(explainer, |path| explainer.records(path))
    }
}

impl<'a> Request<'a> {
    pub fn load(
        operands: &Operands,
        narrowing: &NarrowingArgs,
        args: &'a InputArgs,
        answer: Option<&Answer>,
        console: &mut Console,
    ) -> Result<Request<'a>> {
        let json_only = answer.and_then(|answer| answer.json_flag);
        json_only.map(|flag| refuse_ldif(flag, args)).transpose()?;
        let clock = narrowing::clock(&operands.query)?;
        let needs_time = answer.is_some_and(|answer| answer.step.is_some());
        let narrowing = narrowing::narrowing(narrowing, &clock, operands.loose, needs_time)?;
        let syntax =
            if operands.query.fixed_strings { Syntax::Fixed } else { Syntax::Query(&clock) };
        let loader = Loader { args: &operands.filter, syntax };
        let loaded = loader.load(operands.filter_text(), operands.files().next(), console)?;
        let may_be_ldif = args.records.is_none() && json_only.is_none();
        let attribute = args.attr.clone().or(loaded.attribute).filter(|_| may_be_ldif);
        ensure!(
            args.layout != LayoutName::Ldif || args.records.is_none(),
            "--records is for JSON, and cannot be used with --input ldif"
        );
        ensure!(
            args.layout != LayoutName::Ldif || attribute.is_some(),
            "--input ldif needs --attr NAME, the attribute that holds the JSON"
        );
        let inputs = Inputs::after_filter(
            operands.files().map(Into::into).collect(),
            &operands.filter.filter_files,
            &args.reading,
            operands.filter.encoding,
            &console.environment,
        )?;
        let query = if operands.loose { loaded.query.loose() } else { loaded.query };
        let question = Question {
            word: loaded.word,
            fields: answer.and_then(|answer| answer.fields.clone()),
            narrowing,
            attribute,
            lookalike: loaded.lookalike,
            ..Question::new(query, clock, args)
        };
        Ok(Request { question, args, inputs, json_only })
    }

    /// One whose filter matches nothing, for `fields` to invert. A filter that matches everything would
    /// still miss the records with no object to look inside.
    pub fn without_filter(args: &'a FieldsArgs, environment: &Environment) -> Result<Request<'a>> {
        const COMMAND: &str = "`fields`";
        let FieldsArgs { files, input: args, encoding, .. } = args;
        refuse_ldif(COMMAND, args)?;
        let inputs = Inputs::new(files.clone(), &args.reading, *encoding, environment)
            .context("no input: name a file, pipe records in, or give `-` to type them")?;
        let question = Question::new(Query::or([])?, Clock::new(), args);
        Ok(Request { question, args, inputs, json_only: Some(COMMAND) })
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
            .allow_prefix(self.args.allow_prefix)
            .max_selected(max_count);
        if let Some(narrowing) = &self.question.narrowing {
            searcher = searcher.narrow(narrowing);
        }
        if let Some(path) = &self.args.records {
            searcher = searcher.records(path.clone());
        }
        if let Some(attribute) = &self.question.attribute {
            searcher = searcher.attribute(attribute.clone());
        }
        Ok(self.inputs.set_up(searcher)?)
    }
}

fn refuse_ldif(what: &str, args: &InputArgs) -> Result<()> {
    let ldif_flag = if args.attr.is_some() { "--attr" } else { "--input ldif" };
    ensure!(
        args.attr.is_none() && args.layout != LayoutName::Ldif,
        "{what} is for JSON records, not LDIF, and cannot be used with {ldif_flag}"
    );
    Ok(())
}
