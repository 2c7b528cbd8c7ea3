//! What to search for and where: a query, its inputs and the way to read them, checked against each
//! other.

use std::num::NonZero;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use jsonfilter::filters::{RuleSet, Simd};
use jsonfilter::{
    Attribute, Clock, Explainer, Fields, InputLayout, Matcher, Narrowing, Path, Query, Searcher,
    Words,
};

use super::args::{FieldsArgs, InputArgs, LayoutName, NarrowingArgs, OnInvalid, Operands};
use super::console::Console;
use super::filter::{Loaded, Loader, Syntax};
use super::hints::LdapLookalike;
use super::inputs::Inputs;
use super::narrowing;
use super::output::{OutputChoice, refuse_rule_conflicts};
use super::rules::{self, Rule};

const NO_INPUT: &str = "no input: name a file, pipe records in, or give `-` to type them";

pub struct Request<'a> {
    pub query: QueryConfig,
    pub args: &'a InputArgs,
    pub inputs: Inputs,
    /// A flag or command in use that does not work on LDIF.
    pub json_only_flag: Option<&'static str>,
    /// The filter's words, if text is neither searched, printed nor said to be of no interest.
    pub words: Option<Arc<Words>>,
}

/// The query, with the options that decide what it is tried on. Clones are cheap.
#[derive(Clone)]
pub struct QueryConfig {
    /// With `--rules`, this is their `or`.
    parsed: Arc<Query>,
    rules: Option<Arc<[Rule]>>,
    /// The unquoted word that was all of the filter, if it was one.
    pub word: Option<String>,
    /// The fields that are printed, described, or counted or sorted by.
    pub fields: Option<Fields>,
    pub clock: Clock,
    pub narrowing: Narrowing,
    pub inside: Option<Path>,
    allow_prefix: bool,
    pub records: Option<Path>,
    pub attribute: Option<Attribute>,
    pub lookalike: Option<LdapLookalike>,
}

impl QueryConfig {
    fn new(query: Query, clock: Clock, args: &InputArgs) -> QueryConfig {
        QueryConfig {
            parsed: Arc::new(query),
            rules: None,
            word: None,
            fields: None,
            narrowing: Narrowing::new(clock.clone()),
            clock,
            inside: args.inside.last().cloned(),
            allow_prefix: args.allow_prefix,
            records: args.records.last().cloned(),
            attribute: None,
            lookalike: None,
        }
    }

    pub fn parsed(&self) -> &Query {
        &self.parsed
    }

    pub fn rules(&self) -> Option<&[Rule]> {
        self.rules.as_deref()
    }

    /// Those rules, compiled.
    pub fn rule_set(&self, simd: Simd) -> Result<Option<RuleSet>> {
        let Some(rules) = self.rules() else { return Ok(None) };
        let rules = rules.iter().map(|rule| (&rule.name, rule.query.clone()));
        let set = match &self.inside {
            Some(path) => RuleSet::inside(path, rules)?,
            None => RuleSet::new(rules)?,
        };
        Ok(Some(set.simd(simd).allow_prefix(self.allow_prefix)))
    }

    /// A searcher for the rules, or else for the query.
    pub fn searcher(&self, simd: Simd) -> Result<Searcher> {
        let for_query = || Searcher::new(self.matcher().simd(simd));
        Ok(self.rule_set(simd)?.map_or_else(for_query, Searcher::for_rules))
    }

    fn matcher(&self) -> Matcher {
        self.matcher_for(&self.parsed)
    }

    /// A matcher that tries another `query` on the same objects.
    pub fn matcher_for(&self, query: &Query) -> Matcher {
        match &self.inside {
            Some(path) => Matcher::for_query_inside(path, query),
            None => Matcher::for_query(query),
        }
    }

    pub fn explainer(&self) -> Explainer<'_> {
        self.explainer_for(&self.parsed)
    }

    /// An explainer that tries another `query` on the same objects.
    pub fn explainer_for<'a>(&'a self, query: &'a Query) -> Explainer<'a> {
        let explainer = match &self.inside {
            Some(path) => Explainer::for_query_inside(path, query).allow_prefix(self.allow_prefix),
            None => Explainer::for_query(query),
        };
        self.records.as_ref().map_or(explainer, |path| explainer.records(path))
    }
}

impl<'a> Request<'a> {
    pub fn load(
        operands: &Operands,
        log_args: &NarrowingArgs,
        args: &'a InputArgs,
        choice: Option<&OutputChoice>,
        console: &mut Console,
    ) -> Result<Request<'a>> {
        refuse_rule_conflicts(operands)?;
        let json_only_flag = choice.and_then(|choice| choice.json_only_flag);
        json_only_flag.map(|flag| refuse_ldif(flag, args)).transpose()?;
        if args.reading.invalid == Some(OnInvalid::Match) {
            refuse_ldif("--invalid match", args)?;
        }
        let clock = narrowing::clock(&operands.query)?;
        let needs_time = choice.is_some_and(|choice| choice.step.is_some());
        let narrowing = narrowing::narrowing(log_args, &clock, operands.loose, needs_time)?;
        let syntax =
            if operands.query.fixed_strings { Syntax::Fixed } else { Syntax::Query(&clock) };
        // No filter at all loads as a query that never matches, for the search to invert.
        let loader = Loader { args: &operands.filter, syntax };
        let log_fields = narrowing::log_fields(log_args);
        let adapt = |query: Query| {
            let query = query.log_fields(&log_fields);
            if operands.loose { query.loose() } else { query }
        };
        let (loaded, rules) = if operands.rules.is_empty() {
            let mut loaded =
                loader.load(operands.filter_text(), operands.files().next(), console)?;
            loaded.query = adapt(loaded.query);
            (loaded, None)
        } else {
            let rules = rules::load(&operands.rules, loader, console)?.into_iter();
            let rules: Arc<[Rule]> =
                rules.map(|it| Rule { query: adapt(it.query), ..it }).collect();
            (Loaded::of(Query::or(rules.iter().map(|rule| rule.query.clone()))?), Some(rules))
        };
        narrowing::refuse_unused(log_args, |name| {
            choice.is_some_and(|choice| choice.shows_own(name)) || loaded.query.tests_own(name)
        })?;
        let may_be_ldif = args.records.is_empty() && json_only_flag.is_none();
        // A filter in LDAP form names an attribute, but may just as well be run on JSON.
        let attribute = args.attr.last().cloned().or(loaded.attribute).filter(|_| may_be_ldif);
        ensure!(
            args.records.is_empty() || args.layout != LayoutName::Ldif && args.attr.is_empty(),
            "--records is for JSON, and cannot be used with {}",
            ldif_flag(args)
        );
        ensure!(
            args.layout != LayoutName::Ldif || attribute.is_some(),
            "--input ldif needs --attr NAME, the attribute that holds the JSON"
        );
        let (files, encoding) =
            (operands.files().map(Into::into).collect(), operands.filter.encoding);
        let mut inputs = if operands.has_filter() {
            Inputs::after_filter(files, operands.filter_paths(), &args.reading, encoding, console)?
        } else {
            Inputs::new(files, &args.reading, encoding, console).context(NO_INPUT)?
        };
        if choice.is_some_and(|choice| choice.is_log) {
            inputs.prefer_searching_text();
        }
        let query = QueryConfig {
            rules,
            word: loaded.word,
            fields: choice.and_then(OutputChoice::all_fields),
            narrowing,
            attribute,
            lookalike: loaded.lookalike,
            ..QueryConfig::new(loaded.query, clock, args)
        };
        let reports_text = matches!(inputs.on_invalid(), OnInvalid::Warn | OnInvalid::Fail);
        let words = (reports_text && choice.is_some()).then(|| Arc::new(Words::of(query.parsed())));
        Ok(Request { query, args, inputs, json_only_flag, words })
    }

    /// A request whose query never matches, for `fields` to invert. A query that always matches would
    /// miss the records that have no object to look inside.
    pub fn without_filter(args: &'a FieldsArgs, console: &Console) -> Result<Request<'a>> {
        const COMMAND: &str = "`fields`";
        let FieldsArgs { files, input: args, encoding, .. } = args;
        refuse_ldif(COMMAND, args)?;
        let inputs =
            Inputs::new(files.clone(), &args.reading, *encoding, console).context(NO_INPUT)?;
        let query = QueryConfig::new(Query::or([])?, Clock::new(), args);
        Ok(Request { query, args, inputs, json_only_flag: Some(COMMAND), words: None })
    }

    /// Has `searcher` read the inputs as the flags say, and select at most `max_count` records in each.
    pub fn configure(&self, searcher: Searcher, max_count: NonZero<u64>) -> Result<Searcher> {
        let layout = match self.args.layout {
            LayoutName::Auto => InputLayout::Auto,
            LayoutName::Lines => InputLayout::Lines,
            LayoutName::Stream => InputLayout::Stream,
            LayoutName::Ldif => InputLayout::Ldif,
            LayoutName::Container => InputLayout::Container,
        };
        let mut searcher = searcher
            .layout(layout)
            .allow_prefix(self.args.allow_prefix)
            .narrow(&self.query.narrowing)
            .max_selected(max_count);
        if let Some(words) = &self.words {
            searcher = searcher.notice_words(words.clone());
        }
        if let Some(path) = &self.query.records {
            searcher = searcher.records(path.clone());
        }
        if let Some(attribute) = &self.query.attribute {
            searcher = searcher.attribute(attribute.clone());
        }
        Ok(self.inputs.configure(searcher)?)
    }
}

fn refuse_ldif(what: &str, args: &InputArgs) -> Result<()> {
    let ldif_flag = ldif_flag(args);
    ensure!(
        args.attr.is_empty() && args.layout != LayoutName::Ldif,
        "{what} is for JSON records, not LDIF, and cannot be used with {ldif_flag}"
    );
    Ok(())
}

fn ldif_flag(args: &InputArgs) -> &'static str {
    if args.attr.is_empty() { "--input ldif" } else { "--attr" }
}
