//! What judging reuses from record to record.

use std::mem;

use super::Settings;
use super::indexer::Indexer;
use super::own::OwnScratch;
use super::rules::RuleVerdicts;
use crate::json::embedded::{self, Embedded};
use crate::scan::{Item, NameSieve, Simd, Spelling};

pub(crate) struct Scratch {
    pub(super) simd: Simd,
    pub(super) unescaped: Vec<u8>,
    /// For a second value that is compared with the first.
    pub(super) other_unescaped: Vec<u8>,
    pub(super) folded: Vec<u8>,
    /// For records held in strings, and what making it takes.
    inner: Option<Box<(Indexer, Scratch)>>,
    names: NameSieve,
    allow_prefix: bool,
    /// The strings met that begin such a record, and are cut short.
    pub(super) cut_strings: u32,
    /// Whether looking inside has met an object, whole or cut short.
    pub(super) has_met_object: bool,
    /// On the way to the value that is being visited.
    pub(super) arrays_crossed: u32,
    pub(super) own: Box<OwnScratch>,
    /// Those on the record at hand, if it is judged by a set of rules.
    pub(super) rules: RuleVerdicts,
    /// That of the input at hand, if `%file` is picked.
    pub(super) file_name: String,
}

impl Scratch {
    pub(super) fn new(Settings { simd, allow_prefix }: Settings, names: NameSieve) -> Scratch {
        Scratch {
            simd,
            unescaped: Vec::new(),
            other_unescaped: Vec::new(),
            folded: Vec::new(),
            inner: None,
            names,
            allow_prefix,
            cut_strings: 0,
            has_met_object: false,
            arrays_crossed: 0,
            own: Box::default(),
            rules: RuleVerdicts::default(),
            file_name: String::new(),
        }
    }

    /// What `read` makes of the record that a string holds. It may be tried on several objects.
    pub(super) fn in_string<R>(
        &mut self,
        string: Spelling,
        mut read: impl FnMut(Item, &mut Scratch) -> R,
    ) -> Option<R> {
        let Scratch { simd, allow_prefix, ref names, .. } = *self;
        let (indexer, scratch) = &mut **self.inner.get_or_insert_with(|| {
            let scratch = Scratch::new(Settings { simd, allow_prefix }, names.clone());
            Box::new((Indexer::new(simd, names.clone()), scratch))
        });
        let text = string.characters(&mut self.unescaped);
        mem::swap(&mut self.own, &mut scratch.own);
        let found = embedded::in_string(text, allow_prefix, |start| {
            let object = indexer.object_at(text, start, |object| read(object, scratch))?;
            Ok((object.outcome, object.end))
        });
        mem::swap(&mut self.own, &mut scratch.own);
        self.cut_strings += u32::from(matches!(found, Embedded::Cut(_)));
        self.has_met_object |= !matches!(found, Embedded::Nothing);
        if let Embedded::Object(outcome) = found { Some(outcome) } else { None }
    }

    /// The same for a string that judging has looked into, and so has taken note of.
    pub(super) fn in_string_again<R>(
        &mut self,
        string: Spelling,
        read: impl FnMut(Item, &mut Scratch) -> R,
    ) -> Option<R> {
        let noted = (self.cut_strings, self.has_met_object);
        let outcome = self.in_string(string, read);
        (self.cut_strings, self.has_met_object) = noted;
        outcome
    }
}
