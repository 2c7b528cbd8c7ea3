use std::ops::AddAssign;

use crate::judge::GroupSet;

/// What a search met, up to the end of the input or the record at which it was stopped. Those of
/// several inputs add up with `+=`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Valid records.
    pub records: u64,
    /// Valid records that were selected.
    pub selected: u64,
    /// Valid records on which a pattern gave up.
    pub undecided: u64,
    /// Invalid records.
    pub invalid: u64,
    /// Arrays and objects found at the path of the [records](crate::Searcher::records). Like the
    /// next two, they are not counted in an input whose search is stopped.
    pub unwrapped: u64,
    /// Values of the [attribute](crate::Searcher::attribute) in LDIF entries, valid or not.
    pub values: u64,
    /// Entries at or under the base of an [LDAP search](crate::LdapSearch::base), in scope or not.
    pub under_base: u64,
    /// Bytes of text, after decompression and transcoding.
    pub bytes: u64,
    /// Sequences that the input's encoding does not allow, which were transcoded as U+FFFD. They
    /// are counted only if the input is read to its end.
    pub malformed: u64,
    pub(crate) attributes_seen: GroupSet,
}

impl Summary {
    /// Without the counts that, in a search that is stopped, depend on where the batches were cut.
    pub(crate) fn when_stopped(self) -> Summary {
        Summary {
            unwrapped: 0,
            values: 0,
            under_base: 0,
            attributes_seen: GroupSet::default(),
            ..self
        }
    }
}

impl AddAssign for Summary {
    fn add_assign(&mut self, more: Summary) {
        self.records += more.records;
        self.selected += more.selected;
        self.undecided += more.undecided;
        self.invalid += more.invalid;
        self.unwrapped += more.unwrapped;
        self.values += more.values;
        self.under_base += more.under_base;
        self.bytes += more.bytes;
        self.malformed += more.malformed;
        self.attributes_seen.extend(more.attributes_seen);
    }
}
