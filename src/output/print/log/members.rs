//! The members of a log line, as `name=value`, with objects flattened.

use std::ops::Range;

use super::text;
use super::tokens::{Spelling, after_mark, string, token, visible_from, word_end};
use crate::json::string;
use crate::logger::Own;
use crate::output::print::colors::{DIM, MATCH, paint};
use crate::text::append_span;

const NOWHERE: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Buffers {
    /// The names that lead to the value at hand, as they are shown.
    path: Vec<u8>,
    /// The strings of several lines, which go below the line.
    blocks: Vec<u8>,
    unescaped: Vec<u8>,
}

/// Appends the members of one record. Its methods give up once the line is longer than the limit.
pub(super) struct Members<'a> {
    buffers: &'a mut Buffers,
    out: &'a mut Vec<u8>,
    has_color: bool,
    limit: usize,
    has_begun: bool,
}

/// The text that members are read from.
#[derive(Clone, Copy)]
struct Source<'a> {
    json: &'a [u8],
    /// Where the values start that are already shown as the time, the level and the message.
    taken: [usize; 3],
    highlights: &'a [Range<usize>],
}

impl Buffers {
    pub(super) fn append_blocks(&self, out: &mut Vec<u8>) {
        if !self.blocks.is_empty() {
            out.extend_from_slice(&self.blocks);
        }
    }
}

impl<'a> Members<'a> {
    pub(super) fn new(
        buffers: &'a mut Buffers,
        has_color: bool,
        limit: usize,
        out: &'a mut Vec<u8>,
    ) -> Members<'a> {
        buffers.blocks.clear();
        Members { buffers, out, has_color, limit, has_begun: false }
    }

    /// All the members of the object `json`, but for those whose values are `taken`.
    #[inline]
    pub(super) fn of_record(
        &mut self,
        json: &[u8],
        taken: [Option<usize>; 3],
        highlights: &[Range<usize>],
    ) -> Option<()> {
        self.buffers.path.clear();
        let taken = taken.map(|start| start.unwrap_or(NOWHERE));
        self.object(&Source { json, taken, highlights }, 0).map(drop)
    }

    /// The value `json`, under `name`.
    pub(super) fn of_field(
        &mut self,
        name: &[u8],
        json: &[u8],
        highlights: &[Range<usize>],
    ) -> Option<()> {
        name.clone_into(&mut self.buffers.path);
        self.value(&Source { json, taken: [NOWHERE; 3], highlights }, 0).map(drop)
    }

    /// Like the rest, this takes the offset at which its value starts, and returns that of its end.
    fn object(&mut self, source: &Source, start: usize) -> Option<usize> {
        let (json, outer_length) = (source.json, self.buffers.path.len());
        let mut at = visible_from(json, start + 1);
        while json[at] == b'"' {
            let (name_end, spelling) = string(json, at);
            let (name, start) = (at + 1..name_end - 1, after_mark(json, name_end));
            at = if source.is_taken(start) {
                self.pass_over(source, start)
            } else if spelling == Spelling::Bare
                && outer_length == 0
                && !self.has_color
                && let Some((value, end)) = as_written(json, start)
            {
                // Most members are such, and need no path to be put together.
                self.begin();
                let before = self.out.len();
                append_span(json, at..name_end, self.out);
                if let [opening, .., closing] = &mut self.out[before..] {
                    (*opening, *closing) = (b' ', b'=');
                }
                append_span(json, value, self.out);
                end
            } else {
                self.add_name(&json[name], spelling);
                let end = self.value(source, start)?;
                self.buffers.path.truncate(outer_length);
                end
            };
            at = visible_from(json, at);
            if json[at] == b',' {
                at = after_mark(json, at);
            }
        }
        Some(at + 1)
    }

    fn add_name(&mut self, name: &[u8], spelling: Spelling) {
        let Buffers { path, unescaped, .. } = &mut *self.buffers;
        if !path.is_empty() {
            path.push(b'.');
        }
        match spelling {
            Spelling::Bare => path.extend_from_slice(name),
            _ => text::write_name(string::unescaped(name, unescaped), path),
        }
    }

    #[inline(never)]
    fn value(&mut self, source: &Source, start: usize) -> Option<usize> {
        let (json, color) = (source.json, source.color_at(start));
        if self.out.len() + self.buffers.blocks.len() > self.limit {
            return None;
        } else if let Some((value, end)) = as_written(json, start) {
            self.begin_member();
            paint(color, self.out, |out| append_span(json, value, out));
            return Some(end);
        }
        match json[start] {
            b'"' => {
                let (end, _) = string(json, start);
                self.odd_string(&json[start + 1..end - 1], color);
                Some(end)
            }
            b'{' if json[visible_from(json, start + 1)] != b'}' => self.object(source, start),
            _ => Some(self.container(source, start)),
        }
    }

    #[inline(always)]
    fn begin(&mut self) {
        // One space goes before each member, and one more before the first.
        if !self.has_begun {
            self.has_begun = true;
            self.out.push(b' ');
        }
    }

    #[inline]
    fn begin_member(&mut self) {
        self.begin();
        self.out.push(b' ');
        paint(self.has_color.then_some(DIM), self.out, |out| {
            out.extend_from_slice(&self.buffers.path);
            out.push(b'=');
        });
    }

    #[inline(never)]
    fn odd_string(&mut self, spelling: &[u8], color: Option<&[u8]>) {
        let mut unescaped = std::mem::take(&mut self.buffers.unescaped);
        let lines = text::lines(string::unescaped(spelling, &mut unescaped));
        if lines.clone().nth(1).is_none() {
            self.begin_member();
            lines.for_each(|line| paint(color, self.out, |out| text::write_string(line, out)));
        } else {
            let Buffers { path, blocks, .. } = &mut *self.buffers;
            blocks.extend_from_slice(b"\n    ");
            paint(self.has_color.then_some(DIM), blocks, |out| out.extend(path.iter().chain(b":")));
            for line in lines {
                blocks.extend_from_slice(b"\n      ");
                paint(color, blocks, |out| text::write_escaped(line, out));
            }
        }
        self.buffers.unescaped = unescaped;
    }

    /// An array or an empty object, less any first element that is the message.
    #[inline(never)]
    fn container(&mut self, source: &Source, start: usize) -> usize {
        let json = source.json;
        let mut first = visible_from(json, start + 1);
        if source.taken[Own::Message as usize] == first {
            let after = visible_from(json, string(json, first).0);
            if json[after] == b']' {
                return after + 1;
            }
            first = after + 1;
        }
        self.begin_member();
        paint(source.color_at(start), self.out, |out| out.push(json[start]));
        self.compact_rest(source, first)
    }

    /// Copies the tokens from `at` to the end of the container that they are in.
    fn compact_rest(&mut self, source: &Source, mut at: usize) -> usize {
        let (json, mut depth) = (source.json, 1);
        while depth > 0 {
            let start = visible_from(json, at);
            let (end, spelling) = token(json, start);
            depth +=
                i32::from(b"[{".contains(&json[start])) - i32::from(b"]}".contains(&json[start]));
            paint(source.color_at(start), self.out, |out| match spelling {
                Spelling::Other => text::write_escaped(&json[start..end], out),
                _ => append_span(json, start..end, out),
            });
            at = end;
        }
        at
    }

    #[inline]
    fn pass_over(&mut self, source: &Source, start: usize) -> usize {
        if source.json[start] != b'{' {
            return token(source.json, start).0;
        }
        let (length, end) = (self.out.len(), self.compact_rest(source, start + 1));
        self.out.truncate(length);
        end
    }
}

impl Source<'_> {
    #[inline(always)]
    fn is_taken(&self, start: usize) -> bool {
        self.taken.iter().fold(false, |is_taken, &taken| is_taken | (taken == start))
    }

    #[inline(always)]
    fn color_at(&self, at: usize) -> Option<&'static [u8]> {
        if self.highlights.is_empty() {
            return None;
        }
        let next = self.highlights.partition_point(|span| span.end <= at);
        self.highlights.get(next).filter(|span| span.contains(&at)).and(Some(MATCH))
    }
}

/// What is shown of the value at `start` and where it ends, if that is a part of `json` as it stands.
#[inline(always)]
fn as_written(json: &[u8], start: usize) -> Option<(Range<usize>, usize)> {
    let end = match json[start] {
        b'{' | b'[' => return None,
        b'"' => match string(json, start) {
            (_, Spelling::Other) => return None,
            (end, Spelling::Bare) if !text::spells_another_value(&json[start + 1..end - 1]) => {
                return Some((start + 1..end - 1, end));
            }
            (end, _) => end,
        },
        _ => word_end(json, start),
    };
    Some((start..end, end))
}
