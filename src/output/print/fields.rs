//! Some fields of a record, as one flat object: `--fields`.

use std::ops::Range;

use memchr::memmem;

use super::colors::Colors;
use super::json::Formatter;
use super::{Line, PrintError, Printer};
use crate::filter::Fields;
use crate::json::{Normalizer, string};
use crate::matcher::{Highlights, Pick, Picked};
use crate::output::view::RecordView;
use crate::output::{Arrays, Needs, values};
use crate::text::{SHORT_SPAN, append_span};

struct FieldsPrinter {
    names: Vec<Name>,
    formatter: Formatter,
    colors: Colors,
    object: FlatObject,
    formatted: Vec<u8>,
}

/// A field's name, in quotes and with its colon.
struct Name {
    padded: Vec<u8>,
    length: usize,
}

/// The fields of one record as compact JSON, before they are formatted or coloured.
#[derive(Default)]
struct FlatObject {
    json: Vec<u8>,
    /// The values that made the record match, if they were asked for.
    highlights: Vec<Range<usize>>,
    /// The members that hold any of those, each with the length of its name.
    marked_members: Vec<(Range<usize>, usize)>,
}

pub(in crate::output) fn printer(
    fields: &Fields,
    formatter: Formatter,
    colors: Colors,
) -> Box<dyn Printer> {
    let spell = |name| {
        let mut spelled = String::new();
        string::write_least_escaped(&name, &mut spelled);
        Name {
            padded: [spelled.as_bytes(), b":", &[0; SHORT_SPAN]].concat(),
            length: spelled.len() + 1,
        }
    };
    let (names, object) = (fields.names().map(spell).collect(), FlatObject::default());
    Box::new(FieldsPrinter { names, formatter, colors, object, formatted: Vec::new() })
}

impl Printer for FieldsPrinter {
    fn print(&mut self, record: &mut RecordView, line: Line) -> Result<(), PrintError> {
        let FieldsPrinter { names, formatter, object, formatted, .. } = self;
        let colors = if line.is_context { Colors::None } else { self.colors };
        let picked = match colors {
            Colors::Matches => record.highlighted_fields()?,
            Colors::None | Colors::Syntax => record.fields()?,
        };
        // The values are picked in compact form, so the usual case needs no second pass.
        let is_compact = formatter.is_compact();
        if is_compact && colors == Colors::None {
            write_members(names, picked, line.out, |_, values, out| {
                values::write_json(picked, values, out, |_, _| {});
            });
            return Ok(());
        }
        object.set(names, picked);
        if colors == Colors::None {
            return formatter.write(&object.json, line.out, line.limit);
        } else if is_compact {
            formatter.paint(&object.json, &object.highlights, line.out);
            return Ok(());
        }
        formatter.write_aside(&object.json, formatted, &line)?;
        match formatter {
            Formatter::Normalized(normalizer) => object.move_highlights(formatted, normalizer),
            Formatter::Styled(_) => {
                Highlights(&mut object.highlights).carry_over(&object.json, formatted);
            }
        }
        formatter.paint(formatted, &object.highlights, line.out);
        Ok(())
    }

    fn has_colors(&self) -> bool {
        self.colors != Colors::None
    }

    fn needs(&self) -> Needs {
        Needs { fields: Some(Arrays::Whole), ..Needs::default() }
    }
}

impl FlatObject {
    fn set(&mut self, names: &[Name], picked: Picked) {
        let FlatObject { json, highlights, marked_members } = self;
        json.clear();
        highlights.clear();
        marked_members.clear();
        write_members(names, picked, json, |name_length, values, json| {
            let (member_start, highlights_before) = (json.len() - name_length, highlights.len());
            values::write_json(picked, values, json, |value, Range { start, .. }| {
                let within_value = picked.highlights(value);
                highlights.extend(within_value.map(|span| start + span.start..start + span.end));
            });
            if highlights.len() > highlights_before {
                marked_members.push((member_start..json.len(), name_length));
            }
        });
    }

    /// Moves the highlights to the `normalized` form. That reorders the parts of a value, so the
    /// whole value of each marked member is highlighted.
    fn move_highlights(&mut self, normalized: &[u8], normalizer: &mut Normalizer) {
        // A member is normalized as an object of its own, and then sought in the whole.
        let mut normalize_member = |member: &[&[u8]]| {
            let mut out = Vec::new();
            normalizer.write(&[b"{", &*member.concat(), b"}"].concat(), &mut out).ok()?;
            Some(out[1..out.len() - 1].to_vec())
        };
        let find_value = |(member, name_length): &(Range<usize>, usize)| {
            let member = &self.json[member.clone()];
            let name_length = normalize_member(&[&member[..*name_length], b"0"])?.len() - 1;
            let member = normalize_member(&[member])?;
            let start = memmem::find(normalized, &member)?;
            Some(start + name_length..start + member.len())
        };
        self.highlights = self.marked_members.iter().filter_map(find_value).collect();
        Highlights(&mut self.highlights).sort();
    }
}

/// Appends an object with a member for each field that was found. `write_values` appends the
/// values, and is told the length of the name before them.
#[inline(always)]
fn write_members(
    names: &[Name],
    picked: Picked,
    out: &mut Vec<u8>,
    mut write_values: impl FnMut(usize, &[Pick], &mut Vec<u8>),
) {
    let mut before = b'{';
    for (field, values) in picked.found(names.len()) {
        out.push(std::mem::replace(&mut before, b','));
        let Name { ref padded, length } = names[field];
        append_span(padded, 0..length, out);
        write_values(length, values, out);
    }
    if before == b'{' {
        out.push(before);
    }
    out.push(b'}');
}
