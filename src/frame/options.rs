use crate::filter::Path;
use crate::notation::Attribute;
use crate::time::Clock;

/// How records are laid out in an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputLayout {
    /// Any of the others, as the input shows.
    #[default]
    Auto,
    /// A line may hold only whole objects, which are judged once it ends.
    Lines,
    /// Line ends mean nothing, and each object is judged at its closing brace. The elements of an
    /// array are records too.
    Stream,
    /// LDIF entries (RFC 2849), judged by the values of one attribute.
    Ldif,
    /// The log of a container: the program's own lines are the records, unwrapped and with their
    /// pieces joined. Any other input is read as by `Auto`.
    ///
    /// `Auto` does the same for the CRI form of containerd and CRI-O, unless a
    /// [prefix](crate::Searcher::allow_prefix) is allowed. This adds Docker's json-file form, whose
    /// lines are otherwise records themselves.
    Container,
}

/// What counts as a record.
#[derive(Clone, Debug)]
pub(crate) struct FrameOptions {
    /// Never `Container`, which is `Auto` with `reads_docker`.
    pub(super) layout: InputLayout,
    pub(super) reads_docker: bool,
    pub(crate) allow_prefix: bool,
    pub(crate) attribute: Option<Attribute>,
    /// Where the records are in each wrapper, if the input has those.
    pub(crate) records: Option<Path>,
    /// The size of the largest record.
    pub(crate) limit: usize,
    /// Whether comments, `NaN` and the infinities are faults.
    pub(crate) is_strict: bool,
    /// Whether a comment between records is invalid text, even if one in a record is no fault.
    pub(crate) comments_are_text: bool,
    /// Whether the lines of an invalid record are searched like records.
    pub(crate) searches_text: bool,
    /// Whether they need the time of the record before them.
    pub(crate) text_inherits_time: bool,
    /// Whether records that have no time need that too.
    pub(crate) sorts_by_time: bool,
    /// Whether a record's time can decide whether it is selected, and whether the output shows it.
    pub(crate) judges_time: bool,
    pub(crate) shows_time: bool,
    /// It reads the times that are outside any object.
    pub(crate) clock: Clock,
}

impl FrameOptions {
    pub(crate) const DEFAULT_LIMIT: usize = 256 << 20;

    pub(crate) fn set_layout(&mut self, layout: InputLayout) {
        self.reads_docker = layout == InputLayout::Container;
        self.layout = if self.reads_docker { InputLayout::Auto } else { layout };
    }

    /// Whether an input may turn out to be a container's log.
    pub(super) fn reads_containers(&self) -> bool {
        self.reads_docker || self.layout == InputLayout::Auto && !self.allow_prefix
    }

    /// Whether a record may have to give its time to something after it.
    #[inline]
    pub(super) fn notes_records(&self) -> bool {
        self.text_inherits_time || self.sorts_by_time
    }

    pub(super) fn reports_comments(&self) -> bool {
        self.is_strict || self.comments_are_text || self.searches_text
    }
}

impl Default for FrameOptions {
    fn default() -> FrameOptions {
        FrameOptions {
            layout: InputLayout::Auto,
            reads_docker: false,
            allow_prefix: false,
            attribute: None,
            records: None,
            limit: FrameOptions::DEFAULT_LIMIT,
            is_strict: false,
            comments_are_text: false,
            searches_text: false,
            text_inherits_time: false,
            sorts_by_time: false,
            judges_time: false,
            shows_time: false,
            clock: Clock::new(),
        }
    }
}
