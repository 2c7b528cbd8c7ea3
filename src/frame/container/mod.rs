//! The logs of container runtimes, which wrap each line of a program and split the long ones.
//!
//! Each wrapped line is read by `cri` or `docker`, and holds one `piece` of a program's line. The
//! lines that are whole go into a `run`, which is framed like any text with a record on each line.
//! What is found there is then given its place in the wrapped text.
//!
//! Pieces are joined as bytes, for `stdout` and `stderr` apart. A line has the number and the time
//! of its first piece, and columns and the size limit apply to the joined line. A line that has no
//! last piece when the input ends is taken as it is, and so is one that is not wrapped.
//!
//! The pieces of a line that has not ended are too large for the `Framer`, so they are `Carried`
//! beside it. A thread that frames a block ahead guesses that no piece is waiting in the block's
//! streams.

mod cri;
mod docker;
mod piece;
mod run;

use std::mem;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memrchr};

use self::piece::Header;
pub(crate) use self::piece::Pieces;
use self::run::{Place, Run};
use super::ahead::Ahead;
use super::cursor::Cursor;
use super::padding::trim_start;
use super::{Collector, FrameOptions, Rest, Wait};
use crate::judge::Judge;

/// How much longer than the largest record a wrapped line may be, for its header and its escapes.
const MOST_OVERHEAD: usize = 1 << 20;

/// The header of a CRI line lies within so many bytes.
const HEAD: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ContainerFramer {
    is_cri: bool,
    /// Whether the rest of a line that is too long to keep is still to be passed.
    is_in_long_line: bool,
}

impl ContainerFramer {
    /// The framer for an input that has this line next, if the line is a wrapped one.
    pub(super) fn detect(
        ahead: Ahead,
        options: &FrameOptions,
    ) -> Result<Option<ContainerFramer>, Wait> {
        let is_cri = ahead.text[0].is_ascii_digit();
        let is_wrapped = if is_cri {
            let end = line_end(ahead, HEAD)?.unwrap_or(HEAD);
            cri::read(&ahead.text[..end]).is_some()
        } else {
            options.reads_docker
                && opens_as_docker(ahead)?
                && line_end(ahead, longest_line(options))?
                    .is_some_and(|end| docker::read(&ahead.text[..end], &mut Vec::new()).is_some())
        };
        Ok(is_wrapped.then_some(ContainerFramer { is_cri, is_in_long_line: false }))
    }

    /// This framer as it would stand at the start of a later line.
    pub(super) fn before_line(self) -> ContainerFramer {
        ContainerFramer { is_in_long_line: false, ..self }
    }

    /// Takes all the whole lines ahead, or as many as fill `collector`.
    pub(super) fn take_lines(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        judge: &mut Judge,
        collector: &mut Collector,
    ) -> Result<(), Wait> {
        let mut pieces = mem::take(&mut collector.carried.pieces);
        let mut run = Run::new(self.is_cri, options, judge, collector);
        let mut outcome = Ok(());
        while outcome.is_ok() && !cursor.ahead.text.is_empty() && !run.collector.is_full() {
            outcome = self.take_line(cursor, options, &mut pieces, &mut run);
        }
        run.judge_lines(Rest::Nothing);
        let Ahead { text, rest, .. } = cursor.ahead;
        if text.is_empty() && rest != Rest::More {
            while let Some(joined) = pieces.take_earliest() {
                run.add_joined(joined, cursor.offset, rest);
            }
        }
        pieces.pass_lines(cursor.lines);
        collector.carried.pieces = pieces;
        outcome
    }

    #[inline]
    fn take_line(
        &mut self,
        cursor: &mut Cursor,
        options: &FrameOptions,
        pieces: &mut Pieces,
        run: &mut Run,
    ) -> Result<(), Wait> {
        let (text, longest) = (cursor.ahead.text, longest_line(options));
        let line_feed = memchr(b'\n', text);
        let end = line_feed.unwrap_or(text.len());
        let place = Place { line: cursor.lines as i64, end: cursor.offset + end };
        if self.is_in_long_line || end > longest {
            if !self.is_in_long_line {
                // How much of the line has come depends on the reads, so it is placed by its start.
                let place = Place { end: cursor.offset, ..place };
                add_long_line(trim_start(&text[..HEAD]), place, pieces, run);
            }
            self.is_in_long_line = line_feed.is_none();
        } else {
            if line_feed.is_none() {
                line_end(cursor.ahead, longest)?;
            }
            let line = trim_start(&text[..end]);
            match line_feed.is_none() && cursor.ahead.rest == Rest::Lost {
                true => add_lost_line(line, place, options, pieces),
                false => add_line(line, place, options, pieces, run),
            }
        }
        cursor.pass(end + usize::from(line_feed.is_some()));
        cursor.lines += u64::from(line_feed.is_some());
        Ok(())
    }
}

/// The whole lines of `block` from the first that is likely to start one of the program's.
pub(super) fn likely_lines(block: &[u8], options: &FrameOptions) -> Option<Range<usize>> {
    let (mut ends, mut text) = (memchr_iter(b'\n', block), Vec::new());
    let mut start = ends.next()? + 1;
    let last_piece = ends.find(|&end| {
        let line = &block[mem::replace(&mut start, end + 1)..end];
        unwrap(line, options, &mut text).is_none_or(|header| header.is_last)
    });
    Some(last_piece? + 1..memrchr(b'\n', block)? + 1)
}

#[inline]
fn add_line(line: &[u8], place: Place, options: &FrameOptions, pieces: &mut Pieces, run: &mut Run) {
    let start = run.text.len();
    match unwrap(line, options, &mut run.text) {
        Some(header) if pieces.is_whole(header) => run.end_line(header.time, place),
        Some(header) => {
            let joined = pieces.add(header, Some(&run.text[start..]), place.line, options.limit);
            run.text.truncate(start);
            joined.into_iter().for_each(|joined| run.add_joined(joined, place.end, Rest::Nothing));
        }
        None => {
            run.text.extend_from_slice(line);
            run.end_line(b"", place);
        }
    }
}

/// A read error has cut `line` short. That is reported by itself, and the cut is no fault.
#[cold]
fn add_lost_line(line: &[u8], place: Place, options: &FrameOptions, pieces: &mut Pieces) {
    let mut text = Vec::new();
    if let Some(header) = unwrap(line, options, &mut text) {
        pieces.add(Header { is_last: false, ..header }, Some(&text), place.line, options.limit);
    }
}

/// `head` is the start of a line that is too long to keep.
#[cold]
fn add_long_line(head: &[u8], place: Place, pieces: &mut Pieces, run: &mut Run) {
    match cri::read(head).map(|(header, _)| pieces.add(header, None, place.line, 0)) {
        Some(Some(joined)) => run.add_joined(joined, place.end, Rest::Nothing),
        Some(None) => {}
        None => run.add_too_large(place),
    }
}

/// If `line` is wrapped, appends the piece in it to `out` and returns its header.
#[inline]
fn unwrap<'a>(line: &'a [u8], options: &FrameOptions, out: &mut Vec<u8>) -> Option<Header<'a>> {
    match cri::read(line) {
        Some((header, text)) => {
            out.extend_from_slice(text);
            Some(header)
        }
        None if options.reads_docker => docker::read(line, out),
        None => None,
    }
}

/// Looks only at the first name, so that other records are not kept waiting for a line end.
fn opens_as_docker(ahead: Ahead) -> Result<bool, Wait> {
    if ahead.text[0] != b'{' {
        return Ok(false);
    }
    let start = ahead.after_spaces(1)?;
    docker::NAMES.iter().try_fold(false, |is, name| Ok(is || ahead.starts_with(start, name)?))
}

/// The end of the line, unless it is longer than `limit`. A CR in it is the program's own.
fn line_end(ahead: Ahead, limit: usize) -> Result<Option<usize>, Wait> {
    Ahead { limit, ..ahead }.seek(0, |text| memchr(b'\n', text))
}

fn longest_line(options: &FrameOptions) -> usize {
    options.limit + MOST_OVERHEAD
}
