//! The public way to set up a search.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZero;
use std::sync::Arc;

use same_file::Handle;

use super::deliver::{Context, Limit};
use super::follow::Poller;
use super::plan::{Plan, Settings};
use super::source::with_input;
use super::{Follow, Input, Search, SearchError, Sink};
use crate::decode::Encoding;
use crate::filter::{Fields, Path, Query};
use crate::frame::{FrameOptions, InputLayout, Quota, Summary};
use crate::judge::Criterion;
use crate::ldap::{LdapPlan, LdapSearch};
use crate::matcher::{Matcher, RuleSet, SearchMatcher, Words};
use crate::narrow::Narrowing;
use crate::notation::Attribute;
use crate::output::OutputFormat;

/// Runs a [`Matcher`] over every record of an input, on all cores, and tells a [`Sink`] what it
/// finds in input order. The layout, compression and encoding are found from the input itself.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use jsonfilter::{Matcher, Record, Searcher, Sink};
///
/// struct Lines(Vec<u64>);
///
/// impl Sink for Lines {
///     fn selected(&mut self, record: &Record<'_>) -> std::io::Result<ControlFlow<()>> {
///         self.0.push(record.line());
///         Ok(ControlFlow::Continue(()))
///     }
/// }
///
/// let log = "{\"status\":200}\n{\"status\":503}\nnot a record\n";
/// let searcher = Searcher::new(Matcher::new(&"status >= 500".parse()?));
/// let mut lines = Lines(Vec::new());
/// let summary = searcher.search_reader(log.as_bytes(), &mut lines)?;
/// assert_eq!(lines.0, [2]);
/// assert_eq!((summary.records, summary.selected, summary.invalid), (2, 1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Searcher {
    criterion: Criterion,
    settings: Settings,
}

impl Searcher {
    /// The size above which a record is invalid, unless [set otherwise](Self::max_record_size):
    /// 256 MiB.
    pub const DEFAULT_MAX_RECORD_SIZE: usize = FrameOptions::DEFAULT_LIMIT;

    /// A searcher that selects the records that `matcher` matches.
    pub fn new(matcher: Matcher) -> Searcher {
        Searcher::of(Criterion::Query(SearchMatcher::new(matcher)))
    }

    /// A searcher that selects the records that meet any of `rules`. To learn which, use a
    /// [tag](Self::tag), or `%rule` among the [fields](Self::fields). A [line of text](Self::include_text)
    /// meets only rules in which a word or a test of `%message` passes.
    pub fn for_rules(rules: RuleSet) -> Searcher {
        Searcher::new(rules.matcher)
    }

    /// A searcher that selects the LDIF entries that a server would return for `search`. An input
    /// that holds JSON is an [error](SearchError::NotLdif), and the settings that look into JSON
    /// records, such as [`attribute`](Self::attribute) and [`narrow`](Self::narrow), play no part.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use jsonfilter::ldif::{LdapSearch, Scope};
    /// use jsonfilter::{Record, Searcher, Sink};
    ///
    /// struct Export(Vec<u8>);
    ///
    /// impl Sink for Export {
    ///     fn selected(&mut self, entry: &Record<'_>) -> std::io::Result<ControlFlow<()>> {
    ///         self.0.extend(entry.bytes());
    ///         Ok(ControlFlow::Continue(()))
    ///     }
    /// }
    ///
    /// let ldif = "dn: uid=jo,o=a\ncn: Jo\nsn: Doe\n\ndn: uid=jo,o=b\ncn: Jo\nsn: Roe\n";
    /// let search = LdapSearch::new("(&(cn=j*)(sn=*))".parse()?)
    ///     .base("O=B".parse()?, Scope::One)
    ///     .attributes(["sn".parse()?]);
    /// let mut export = Export(Vec::new());
    /// Searcher::for_ldap(&search).search_reader(ldif.as_bytes(), &mut export)?;
    /// assert_eq!(export.0, b"dn: uid=jo,o=b\nsn: Roe\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn for_ldap(search: &LdapSearch) -> Searcher {
        Searcher::of(Criterion::Ldap(Arc::new(LdapPlan::new(search))))
    }

    /// Selects the valid records that do not match instead.
    pub fn invert(mut self, invert: bool) -> Searcher {
        self.settings.invert = invert;
        self
    }

    /// Selects only among the records that `narrowing` admits, whether or not the search is
    /// inverted. The sink gets a [notice](super::Notice::LeftOut) of those that lack what it asks.
    /// It also says how a [format](Self::format) finds and shows a record's own time, level and message.
    pub fn narrow(mut self, narrowing: &Narrowing) -> Searcher {
        self.settings.narrowing = Some(narrowing.clone());
        self
    }

    /// Sets how many threads do the work. The default, 0, is one for each core. No more than 32 are
    /// used, since the calling thread could not keep up with their results.
    pub fn threads(mut self, threads: usize) -> Searcher {
        self.settings.threads = threads;
        self
    }

    /// Sets how records are laid out in the input.
    pub fn layout(mut self, layout: InputLayout) -> Searcher {
        self.settings.framing.set_layout(layout);
        self
    }

    /// Sets the encoding of input that has no byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Searcher {
        self.settings.encoding = Some(encoding);
        self
    }

    /// Lets other text precede a line's record, which is then the longest object that ends the
    /// line. The same goes for a string that the matcher looks [inside](Matcher::inside).
    pub fn allow_prefix(mut self, allow_prefix: bool) -> Searcher {
        self.settings.framing.allow_prefix = allow_prefix;
        self
    }

    /// Takes each outermost JSON value for a wrapper, and the elements of the array at `path` in it
    /// for the records. An object there is one record. Arrays on the way are crossed. A wrapper is
    /// never held whole, and LDIF is not read.
    ///
    /// For a nested [`Path`], write `"a.b".parse()?`. `"a.b".into()` is one name with a dot in it.
    pub fn records(mut self, path: Path) -> Searcher {
        self.settings.framing.records = Some(path);
        self
    }

    /// Names the attribute whose values are judged in LDIF input. An entry matches if any does.
    pub fn attribute(mut self, attribute: Attribute) -> Searcher {
        self.settings.framing.attribute = Some(attribute);
        self
    }

    /// Sets the size in bytes above which a record is invalid, and is passed over unread.
    pub fn max_record_size(mut self, bytes: usize) -> Searcher {
        // No text is that long, and sums of offsets and limits cannot overflow.
        self.settings.framing.limit = bytes.min(usize::MAX / 4);
        self
    }

    /// Takes only the JSON of RFC 8259: a comment, `NaN` or `Infinity` makes a record invalid, and a
    /// comment between records is invalid text.
    pub fn strict(mut self, is_strict: bool) -> Searcher {
        self.settings.framing.is_strict = is_strict;
        self
    }

    /// Gives the sink the comments between JSON records as invalid text, so that it can print them.
    #[doc(hidden)]
    pub fn comments_as_text(mut self, are_text: bool) -> Searcher {
        self.settings.framing.comments_are_text = are_text;
        self
    }

    /// Searches each line that is no record like one: a record with no members, whose `%message` is
    /// the line. The sink can [tell](super::Record::is_text) it from the others.
    ///
    /// Its time is one that it starts with, or else the last before it, and its level is one whose
    /// name follows such a leading time. A [narrowing](Self::narrow) keeps text that lacks them,
    /// unless that is in a [walked](crate::Walk) file with no record at all. A fault that leaves no
    /// text, such as a record over the size limit, is still [invalid](Sink::invalid). So is any
    /// fault in LDIF, which is known as that only if an [attribute](Self::attribute) is named.
    ///
    /// ```
    /// use jsonfilter::{Matcher, Searcher, sinks};
    ///
    /// let log = b"{\"msg\":\"up\"}\npanic: no memory\n";
    /// let searcher = Searcher::new(Matcher::for_query(&"panic".parse()?)).include_text(true);
    /// let mut found = Vec::new();
    /// let mut sink = sinks::from_fn(|record| Ok(found.push((record.line(), record.is_text()))));
    /// searcher.search_slice(log, &mut sink)?;
    /// assert_eq!(found, [(2, true)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn include_text(mut self, searches_text: bool) -> Searcher {
        self.settings.framing.searches_text = searches_text;
        self
    }

    /// Has it [said](SearchError::NoRecords) whether a walked file with no record has any of `words`.
    #[doc(hidden)]
    pub fn notice_words(mut self, words: Arc<Words>) -> Searcher {
        self.settings.words = Some(words);
        self
    }

    /// Keeps invalid records and [`Sink::not_utf8`] from the sink. Lines that cannot match may then
    /// go unchecked, which is faster, and the [`Summary`] counts those as valid records.
    pub fn skip_invalid(mut self, skip_invalid: bool) -> Searcher {
        self.settings.skip_invalid = skip_invalid;
        self
    }

    /// Shows the first `records` valid records of each search to [`Sink::sampled`].
    pub fn sample(mut self, records: u64) -> Searcher {
        self.settings.sample_size.records = records;
        self
    }

    /// Ends that sample early, with the record whose [bytes](super::Record::bytes) bring it to this
    /// size.
    pub fn max_sample_size(mut self, bytes: usize) -> Searcher {
        self.settings.sample_size.bytes = bytes;
        self
    }

    /// Shows so many `objects` from the start of each input to [`Sink::first_object`], or fewer if they
    /// take so many `bytes`.
    #[doc(hidden)]
    pub fn first_objects(mut self, objects: u64, bytes: usize) -> Searcher {
        self.settings.first_objects = Quota { records: objects, bytes };
        self
    }

    /// Tells the sink of records that have no object to look inside. `query` is the matcher's.
    #[doc(hidden)]
    pub fn notice_no_object(mut self, query: &Query) -> Searcher {
        if let Criterion::Query(matcher) = &mut self.criterion {
            matcher.check_for_no_object(&query.0);
        }
        self
    }

    /// Ends each input at its `records`th selected record. A sink can do that too, but this also
    /// stops the work on inputs whose turn has not come.
    pub fn max_selected(mut self, records: NonZero<u64>) -> Searcher {
        self.settings.limit = Limit::new(records);
        self
    }

    /// Sets what is made of each selected record. To get the counts of a format that counts, give a
    /// [`Counts`](crate::formats::Counts) as the sink.
    pub fn format(mut self, format: OutputFormat) -> Searcher {
        self.settings.format = format;
        self
    }

    /// Has the [format](Self::format) take only these fields of a record: for its cells, for what
    /// it counts by, or else as one flat object. They start at the record, and go on into the
    /// strings that the matcher looks [inside](Matcher::inside). An LDIF entry has them only in an
    /// [LDAP search](Self::for_ldap), where each is an attribute's name or `dn`.
    ///
    /// A path that finds nothing is left out. One that crosses an array or has a `*` gives an array
    /// of all that it finds. The rest of a record is not kept, so its [bytes](super::Record::bytes)
    /// are its rendering, and it has no [object](super::Record::json).
    pub fn fields(mut self, fields: Fields) -> Searcher {
        (self.settings.fields, self.settings.omitted) = (Some(fields), None);
        self
    }

    /// Leaves the members at these `paths` out of each record, in place of any [fields](Self::fields).
    /// What is left is compact, unless the [format](Self::format) says otherwise.
    ///
    /// Every member of a repeated name goes, and a dot in a name is as good as nesting. As with fields, a
    /// record's [bytes](super::Record::bytes) are then its rendering. Text has no members, and stays as
    /// it is: see the search's [caveats](Search::caveats).
    ///
    /// ```
    /// use jsonfilter::{Matcher, Searcher, sinks};
    ///
    /// let log = br#"{"id": 1, "user": {"token": "s3"}, "user.token": "s4"}"#;
    /// let searcher = Searcher::new(Matcher::new(&"id = 1".parse()?)).omit("user.token".parse()?);
    /// let mut out = Vec::new();
    /// searcher.search_slice(log, &mut sinks::from_writer(&mut out))?;
    /// assert_eq!(out, b"{\"id\":1,\"user\":{}}\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn omit(mut self, paths: Fields) -> Searcher {
        (self.settings.fields, self.settings.omitted) = (None, Some(paths));
        self
    }

    /// Adds the array of the [rules](Self::for_rules) that a record meets as its last member or field, in
    /// place of any with this `name`. It is then compact, unless the [format](Self::format) says otherwise.
    pub fn tag(mut self, name: &str) -> Searcher {
        self.settings.tag = Some(name.into());
        self
    }

    /// Gives each selected JSON record a [key](super::Record::sort_key), for a
    /// [`Sorter`](crate::sinks::Sorter) to order them by. Any other sink still gets them in input order.
    ///
    /// Nothing and `null` come first, then `false`, `true`, numbers, strings, and the rest by their
    /// compact text. Of several values, the first counts. `%level` goes by severity. Under `%time`, a
    /// record that has none takes that of the last before it in its input, selected or not.
    pub fn sort_keys(mut self, keys: Fields) -> Searcher {
        self.settings.sort_keys = Some(keys);
        self
    }

    /// Has each row of the [counts](crate::formats::Counts) keep the numbers in the first of these
    /// fields, for its [statistics](crate::formats::CountRow::statistics). That takes 8 bytes for each.
    /// The [format](Self::format) must be `CountBy` or `Histogram`.
    ///
    /// ```
    /// use jsonfilter::formats::{Counts, Statistic};
    /// use jsonfilter::{Matcher, OutputFormat, Searcher};
    ///
    /// let searcher = Searcher::new(Matcher::new(&"ms exists".parse()?))
    ///     .format(OutputFormat::CountBy)
    ///     .describe("ms".parse()?);
    /// let mut counts = Counts::default();
    /// searcher.search_slice(br#"{"ms":9} {"ms":[2,0.5]}"#, &mut counts)?;
    /// let statistics = counts.rows().next().unwrap().statistics();
    /// assert_eq!(statistics.get(Statistic::Sum).unwrap().as_str(), "11.5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn describe(mut self, field: Fields) -> Searcher {
        self.settings.described = Some(field);
        self
    }

    /// Has `%file` be what `name_file` makes of an input's path.
    #[doc(hidden)]
    pub fn file_names(mut self, name_file: fn(&std::path::Path) -> String) -> Searcher {
        self.settings.name_file = Some(name_file);
        self
    }

    /// Also gives [`Sink::context`] so many valid records `before` and `after` each selected one,
    /// each once and in order, even past the [last](Self::max_selected) that may be selected. A
    /// format that only counts has no context.
    pub fn context(mut self, before: u64, after: u64) -> Searcher {
        self.settings.context = Some(Context { before, after });
        self
    }

    /// Colours what is rendered, for a terminal: the values that made a record match, and the
    /// syntax of [`OutputFormat::Pretty`].
    pub fn color(mut self, has_color: bool) -> Searcher {
        self.settings.has_color = has_color;
        self
    }

    /// Names the regular file that the results are written to, since reading it might never end. A
    /// walk passes over it. As any other input it is an error, unless records are only
    /// [counted](OutputFormat::Count).
    pub fn output_file(mut self, file: File) -> io::Result<Searcher> {
        self.settings.output_file = Some(Arc::new(Handle::from_file(file)?));
        Ok(self)
    }

    /// Searches all that `reader` yields.
    ///
    /// If the sink stops the search, this returns at once, even while another thread waits on the
    /// reader. That thread ends when its read does, which is why the reader must be `'static`.
    pub fn search_reader(
        &self,
        reader: impl Read + Send + 'static,
        sink: &mut impl Sink,
    ) -> Result<Summary, SearchError> {
        self.search_one(Input::from_reader("", reader), sink)
    }

    /// Searches `file` from its current position. It may be a pipe or a device; a regular file is
    /// read by all threads at once, which is faster than [`search_reader`](Self::search_reader).
    ///
    /// An archive is many inputs, so it is an error here: use [`search_inputs`](Self::search_inputs).
    pub fn search_file(&self, file: File, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        self.search_one(Input::from_file("", Ok(file)), sink)
    }

    /// Searches `bytes`, which may be compressed or in any encoding, like a file's. They are never
    /// copied whole, unless they are few.
    pub fn search_slice(&self, bytes: &[u8], sink: &mut impl Sink) -> Result<Summary, SearchError> {
        with_input(bytes, |input| self.search_one(input, sink)).map_err(SearchError::Open)?
    }

    /// Searches many inputs on one pool of threads, any of which may ask for the next. See
    /// [`Search`].
    pub fn search_inputs(
        &self,
        inputs: impl IntoIterator<Item = Input, IntoIter: Send + 'static>,
    ) -> Search {
        Search::new(self.plan(), Box::new(inputs.into_iter()), None)
    }

    /// Searches what is there, and then whatever is written later. See [`Follow`]. A
    /// [limit](Self::max_selected) is then for all inputs together, and no file is taken to be
    /// [sorted](Narrowing::sorted).
    pub fn follow(&self, follow: Follow) -> Search {
        let plan = self.plan();
        Search::new(plan.clone(), Box::new(std::iter::empty()), Some(Poller::new(follow, plan)))
    }

    /// The attributes that its [LDAP search](Self::for_ldap) tests, and that no entry in scope had,
    /// which may be misspelled. `summary` must be of inputs that were read to their ends. Of a filter
    /// on dozens of attributes, only some are followed.
    #[doc(hidden)]
    pub fn absent_attributes(&self, summary: &Summary) -> Vec<Attribute> {
        match &self.criterion {
            Criterion::Ldap(plan) => plan.absent_attributes(summary.attributes_seen),
            Criterion::Query(_) => Vec::new(),
        }
    }

    fn plan(&self) -> Arc<Plan> {
        Arc::new(Plan::new(self.criterion.clone(), self.settings.clone()))
    }

    fn of(criterion: Criterion) -> Searcher {
        Searcher { criterion, settings: Settings::default() }
    }

    fn search_one(&self, input: Input, sink: &mut impl Sink) -> Result<Summary, SearchError> {
        let mut searcher = self.clone();
        searcher.settings.refuses_archives = true;
        let mut search = searcher.search_inputs([input]);
        search.next_input().expect("only a walked file is passed over").search(sink)
    }
}
