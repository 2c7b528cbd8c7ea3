//! The flat object that stands for a record, of which only some fields are printed.

use std::ops::Range;

use memchr::memmem;

use super::row::write_values;
use crate::filter::Fields;
use crate::json::{Normalizer, string};
use crate::matcher::{Highlights, Pick, Picked};

pub(super) struct FlatObject {
    /// Each field's name, in quotes and with its colon.
    names: Vec<String>,
    pub(super) json: Vec<u8>,
    /// The values in that which made the record match, if they were asked for.
    pub(super) highlights: Vec<Range<usize>>,
    /// The members that have any of those, each with the length of its name.
    marked_members: Vec<(Range<usize>, usize)>,
}

impl FlatObject {
    pub(super) fn new(fields: &Fields) -> FlatObject {
        let spell = |name| {
            let mut spelled = String::new();
            string::write_least_escaped(&name, &mut spelled);
            spelled + ":"
        };
        let names = fields.names().map(spell).collect();
        FlatObject { names, json: Vec::new(), highlights: Vec::new(), marked_members: Vec::new() }
    }

    pub(super) fn field_count(&self) -> usize {
        self.names.len()
    }

    /// Appends the object, and keeps nothing.
    #[inline]
    pub(super) fn write(&self, picked: Picked, out: &mut Vec<u8>) {
        write_members(&self.names, picked, out, |_, values, out| {
            write_values(picked, values, out, |_, _| {})
        });
    }

    pub(super) fn set(&mut self, picked: Picked) {
        let FlatObject { names, json, highlights, marked_members } = self;
        json.clear();
        highlights.clear();
        marked_members.clear();
        write_members(names, picked, json, |name_length, values, json| {
            let (start, marks_before) = (json.len() - name_length, highlights.len());
            write_values(picked, values, json, |value, Range { start, .. }| {
                highlights.extend(
                    picked
                        .highlights(value)
                        .map(|highlight| start + highlight.start..start + highlight.end),
                );
            });
            marked_members.extend(
                (highlights.len() > marks_before).then_some((start..json.len(), name_length)),
            );
        });
    }

    /// Moves the highlights to the `normalized` form. Its parts are in another order, so the whole value
    /// of a member is highlighted.
    pub(super) fn move_highlights(&mut self, normalized: &[u8], normalizer: &mut Normalizer) {
        let mut inside_braces = |member: &[&[u8]]| {
            let mut out = Vec::new();
            normalizer.write(&[b"{", &*member.concat(), b"}"].concat(), &mut out).ok()?;
            Some(out[1..out.len() - 1].to_vec())
        };
        let find = |(member, name_length): &(Range<usize>, usize)| {
            let member = &self.json[member.clone()];
            let name_length = inside_braces(&[&member[..*name_length], b"0"])?.len() - 1;
            let member = inside_braces(&[member])?;
            let start = memmem::find(normalized, &member)?;
            Some(start + name_length..start + member.len())
        };
        self.highlights = self.marked_members.iter().filter_map(find).collect();
        Highlights(&mut self.highlights).sort();
    }
}

/// `write` appends the values of each field that has any, after a name of the given length.
#[inline(always)]
fn write_members(
    names: &[String],
    picked: Picked,
    out: &mut Vec<u8>,
    mut write: impl FnMut(usize, &[Pick], &mut Vec<u8>),
) {
    let mut before = b'{';
    for (field, values) in picked.found() {
        out.push(std::mem::replace(&mut before, b','));
        out.extend_from_slice(names[field].as_bytes());
        write(names[field].len(), values, out);
    }
    if before == b'{' {
        out.push(before);
    }
    out.push(b'}');
}
