//! A record as a format sees it. Whatever the judge did not keep is found by reading it again.

use std::ops::Range;

use super::{RecordBytes, RenderError};
use crate::matcher::{Leaf, Picked, Rereader, SearchMatcher};

pub(super) struct RecordView<'a> {
    pub(super) bytes: RecordBytes<'a>,
    /// The values of the fields, if they were picked while the record was judged.
    picked: Option<Picked<'a>>,
    viewer: &'a mut Viewer,
}

/// One thread's source of views.
pub(super) struct Viewer {
    /// An LDAP search has none, and no JSON records either.
    matcher: Option<SearchMatcher>,
    /// Made on first use, since it copies the compiled filter and most searches never need it.
    rereader: Option<Box<Rereader>>,
}

impl Viewer {
    pub(super) fn new(matcher: Option<&SearchMatcher>) -> Viewer {
        Viewer { matcher: matcher.cloned(), rereader: None }
    }

    #[inline]
    pub(super) fn view<'a>(
        &'a mut self,
        bytes: RecordBytes<'a>,
        picked: Option<Picked<'a>>,
    ) -> RecordView<'a> {
        RecordView { bytes, picked, viewer: self }
    }

    #[inline(never)]
    fn rereader(&mut self) -> Result<&mut Rereader, RenderError> {
        let matcher = self.matcher.as_ref().ok_or(RenderError::NotAnObject)?;
        Ok(self.rereader.get_or_insert_with(|| Box::new(matcher.rereader())))
    }
}

impl<'a> RecordView<'a> {
    /// The record's object. An LDIF entry has none, so this and the rest fail for one.
    #[inline]
    pub(super) fn json(&self) -> Result<&'a [u8], RenderError> {
        self.bytes.json().ok_or(RenderError::NotAnObject)
    }

    /// The values of the search's fields, and the record's time if the output needs it.
    #[inline]
    pub(super) fn fields(&mut self) -> Result<Picked<'_>, RenderError> {
        match self.picked {
            Some(picked) => Ok(picked),
            None => self.pick(false),
        }
    }

    /// The values of the search's fields, with the parts that made the record match.
    pub(super) fn highlighted_fields(&mut self) -> Result<Picked<'_>, RenderError> {
        self.pick(true)
    }

    /// Sets `spans` to the values that made the record match. `json` is its object, in any layout.
    pub(super) fn find_highlights(
        &mut self,
        json: &[u8],
        spans: &mut Vec<Range<usize>>,
    ) -> Result<(), RenderError> {
        self.viewer.rereader().map(|rereader| rereader.highlights(json, spans))
    }

    /// Visits each path that leads to something other than objects.
    pub(super) fn visit_leaves(&mut self, visit: impl FnMut(Leaf)) -> Result<(), RenderError> {
        let json = self.json()?;
        self.viewer.rereader().map(|rereader| rereader.visit_leaves(json, visit))
    }

    #[inline(always)]
    fn pick(&mut self, with_highlights: bool) -> Result<Picked<'_>, RenderError> {
        let json = self.json()?;
        self.viewer.rereader()?.pick(json, with_highlights).ok_or(RenderError::TooMuchPicked)
    }
}
