//! Framing a block without knowing the text before it, so that threads can share one input.

use std::mem;
use std::ops::Range;

use memchr::{memchr, memchr2, memmem, memrchr2};

use super::ahead::Ahead;
use super::container;
use super::cursor::Place;
use super::framer::Language;
use super::json::MID_LINE;
use super::ldif::LdifFramer;
use super::padding::{is_space, next_line};
use super::text::{self, Inherited, Past};
use super::{Carried, Collector, FrameOptions, Framer, Rest};
use crate::judge::Judge;

/// How many seeming starts of elements are tried in a block that lies within one line.
const MOST_TRIES: usize = 32;

/// The framer that is likely to stand at the start of a record further on, and what text would
/// inherit there.
#[derive(Clone, Copy)]
pub(crate) struct Guess(Framer, Inherited);

/// The part of a block that was framed on a guess.
pub(crate) struct Stretch {
    pub(crate) range: Range<usize>,
    before: Guess,
    after: Framer,
    /// What it leaves for the next text, and how many line ends it has.
    carried: Carried,
    lines: u64,
}

impl Guess {
    /// None until the input has shown what it is.
    pub(crate) fn after(framer: &Framer, carried: &Carried) -> Option<Guess> {
        let language = match framer.language {
            _ if framer.may_be_wrapped => return None,
            Language::Unknown { .. } | Language::Ldif(LdifFramer::InLargeEntry) => return None,
            Language::Container(container) => Language::Container(container.before_line()),
            Language::Ldif(_) => Language::Ldif(LdifFramer::START),
            Language::Json => Language::Json,
        };
        let json = framer.json.before_record();
        Some(Guess(
            Framer { place: Place::default(), language, json, ..*framer },
            carried.past.inherited(),
        ))
    }

    pub(crate) fn framer(self) -> Framer {
        self.0
    }

    /// The first offset in `block` at which a record is likely to start, and the framer for it.
    pub(crate) fn first_record(
        self,
        block: &[u8],
        options: &FrameOptions,
    ) -> Option<(Framer, usize)> {
        let at_line = self.at_line();
        Some((at_line.0, at_line.likely_lines(block, options)?.start))
    }

    /// Frames what it can of `block`. The findings count only if the stretch
    /// [follows](Stretch::follow) the text before it.
    pub(crate) fn frame(
        self,
        block: &[u8],
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Option<Stretch> {
        collector.carried = Carried { past: Past::new(self.1), ..Carried::default() };
        let at_line = self.at_line();
        match at_line.likely_lines(block, options).filter(|lines| !lines.is_empty()) {
            Some(lines) => Some(at_line.frame_lines(block, lines, options, judge, collector)),
            None if self.0.json.is_in_array() => {
                self.frame_elements(block, options, judge, collector)
            }
            None => None,
        }
    }

    /// The guess for the start of a line, which is that of a wrapper if each has its own.
    fn at_line(self) -> Guess {
        self.0.json.before_wrapper().map_or(self, |json| Guess(Framer { json, ..self.0 }, self.1))
    }

    /// From the first to the last line of `block` that is likely to start a record.
    fn likely_lines(self, block: &[u8], options: &FrameOptions) -> Option<Range<usize>> {
        let Framer { language, json, .. } = self.0;
        if let Language::Ldif(_) = language {
            return between(block, b"\n\n", 2).or_else(|| between(block, b"\n\r\n", 3));
        } else if let Language::Container(_) = language {
            return container::likely_lines(block, options);
        }
        let by_line = options.allow_prefix || !json.last_spanned_lines() && !is_indented(block);
        if by_line && !json.is_in_array() {
            let start = next_line(block, memchr2(b'\n', b'\r', block)?);
            let timed =
                options.text_inherits_time.then(|| text::first_likely_time(&block[start..]));
            return Some(start + timed.flatten().unwrap_or(0)..memrchr2(b'\n', b'\r', block)? + 1);
        }
        let margin = " ".repeat(usize::try_from(json.margin()).ok()?.min(64));
        between(block, format!("\n{margin}{{").as_bytes(), 1)
    }

    fn frame_lines(
        self,
        block: &[u8],
        lines: Range<usize>,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Stretch {
        let mut after = self.0;
        let text = &block[lines.clone()];
        let mut cursor = after.cursor(Ahead { text, rest: Rest::More, limit: options.limit });
        if let (Language::Json, Judge::Query(judge)) = (after.language, &mut *judge) {
            after.json.take_clean(&mut cursor, options, judge, collector);
        }
        // Clean lines hold no NUL. In the rest, any run of them must first be cut down.
        let rest = cursor.ahead.text;
        cursor.ahead.text = &rest[..memchr(0, rest).unwrap_or(rest.len())];
        after.take_steps(&mut cursor, options, judge, collector).ok();
        let length = after.stop_at(&cursor, judge, collector);
        Stretch::new(lines.start..lines.start + length, self, after, collector)
    }

    /// Frames the elements of an array that has no line ends. An array inside a record looks the
    /// same, but soon closes, so only a run that fills much of the block is kept.
    fn frame_elements(
        self,
        block: &[u8],
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Option<Stretch> {
        let before = Framer { place: Place { column: MID_LINE, ..Place::default() }, ..self.0 };
        let mut start = 0;
        for _ in 0..MOST_TRIES {
            start += next_element(&block[start..])?;
            let (mut after, text) = (before, &block[start..]);
            let mut cursor = after.cursor(Ahead { text, rest: Rest::More, limit: options.limit });
            collector.restart(collector.listing());
            collector.carried.past = Past::new(self.1);
            let Judge::Query(query) = judge else { return None };
            after.json.take_clean(&mut cursor, options, query, collector);
            let length = after.stop_at(&cursor, judge, collector);
            if length > block.len() / 4 || collector.is_full() {
                return Some(Stretch::new(
                    start..start + length,
                    Guess(before, self.1),
                    after,
                    collector,
                ));
            }
            start += length;
        }
        None
    }
}

impl Stretch {
    fn new(range: Range<usize>, before: Guess, after: Framer, found: &mut Collector) -> Stretch {
        let (carried, lines) = (mem::take(&mut found.carried), found.findings.lines);
        Stretch { range, before, after, carried, lines }
    }

    /// Moves `framer` and what it has `carried` past this stretch, if the guess was right that they
    /// stand before it.
    pub(crate) fn follow(self, framer: &mut Framer, carried: &mut Carried) -> Option<()> {
        let after = self.framer_after(framer)?;
        let Carried { pieces, past, outline: _ } = self.carried;
        past.holds_after(self.before.1, &carried.past).then_some(())?;
        carried.pieces.follow(pieces, self.lines)?;
        (*framer, carried.past) = (after, past);
        Some(())
    }

    fn framer_after(&self, framer: &Framer) -> Option<Framer> {
        if self.before.0.place.column == 0 {
            // A stretch never starts between a CR and its LF.
            let place = Place { after_cr: false, ..framer.place };
            return (Framer { place, ..*framer } == self.before.0).then_some(self.after);
        }
        // Within a line the column could not be guessed, and nothing that was found depends on it.
        let Place { column, indent, .. } = framer.place;
        let anywhere = Place { column: MID_LINE, indent: 0, ..framer.place };
        let holds =
            column - indent >= MID_LINE && Framer { place: anywhere, ..*framer } == self.before.0;
        let place = Place { column: column + self.range.len() as u64, ..framer.place };
        holds.then_some(Framer { place, ..self.after })
    }
}

fn between(block: &[u8], mark: &[u8], offset: usize) -> Option<Range<usize>> {
    Some(memmem::find(block, mark)? + offset..memmem::rfind(block, mark)? + offset)
}

/// Whether the first whole line of `block` looks like the inside of a record.
fn is_indented(block: &[u8]) -> bool {
    memchr(b'\n', block).is_some_and(|end| matches!(block.get(end + 1), Some(b' ' | b'\t' | b'}')))
}

/// The offset of the first `{` that follows `},`.
fn next_element(text: &[u8]) -> Option<usize> {
    memmem::find_iter(text, b"},").find_map(|end| {
        let start = end + 2 + text[end + 2..].iter().position(|&byte| !is_space(byte))?;
        (text[start] == b'{').then_some(start)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::judge::Criterion;
    use crate::matcher::{Matcher, SearchMatcher};

    /// A wrong guess changes no answer, so only this test would notice that threads do not help.
    #[test]
    fn guesses_hold_in_the_usual_layouts() {
        let forms = [
            ("", "{\"a\":[{}]}\n"),
            ("", "{\"a\":[{}]}\r\n"),
            ("", "{\"a\":[{}]}\r"),
            ("", "{}\nError\n\tat a.b()\n[INFO] a\n"),
            ("", "{\n  \"a\": [\n    {}\n  ]\n}\n"),
            ("", "{ \"a\": 1,\n  \"b\": {} }\n"),
            ("[\n", "{\"a\":[{}]},\n"),
            ("[\n", "  {\n    \"a\": [\n      {}\n    ]\n  },\n"),
            ("[", "{\"a\":[{},{},{}],\"b\":\"},{\"},"),
            ("[", "{\"a\": {}, \"b\": [{}, {}]}, "),
            ("", "dn: a\nj: {\n }\n\n"),
            ("", "{\"a\":[{}]},\n"),
            ("", "2026-03-04T10:01:17Z stdout F {}\n"),
        ];
        let wrapped = [
            ("", "{\"b\":\"c\",\"r\":[{\"a\":1},{}]}\n"),
            ("{\"r\":[", "{\"a\":[{},{}]},"),
            ("{\"r\":[\n", "{\"a\":[{}]},\n"),
            ("{\n  \"r\": [\n", "    {\n      \"a\": 1\n    },\n"),
        ];
        let matcher = SearchMatcher::new(Matcher::new(&"a = 1".parse().unwrap()));
        let judge = &mut Criterion::Query(matcher).judge(false);
        let plain = &FrameOptions { attribute: "j".parse().ok(), ..FrameOptions::default() };
        let unwrapping = &FrameOptions { records: Some("r".into()), ..FrameOptions::default() };
        let cases = forms.map(|form| (form, plain)).into_iter();
        for ((head, record), options) in cases.chain(wrapped.map(|form| (form, unwrapping))) {
            let text = (head.to_owned() + &record.repeat(200)).into_bytes();
            for seam in 500..500 + record.len() {
                let collector = &mut Collector::default();
                let mut framer = Framer::new(options);
                let (done, _) =
                    framer.advance(&text[..seam], Rest::More, options, judge, collector);

                let guess = Guess::after(&framer, &collector.carried).unwrap();
                let stretch = guess.frame(&text[seam..], options, judge, collector).unwrap();
                assert!(stretch.range.len() + 3 * record.len() >= text.len() - seam, "{record:?}");

                let before = &text[done..seam + stretch.range.start];
                let (length, _) = framer.advance(before, Rest::More, options, judge, collector);
                assert_eq!(length, before.len());
                assert!(
                    stretch.follow(&mut framer, &mut collector.carried).is_some(),
                    "{record:?} at {seam}"
                );
            }
        }
    }
}
