//! The pieces into which a runtime splits a long line, and the lines that still lack their last.

/// What a runtime says of a piece.
#[derive(Clone, Copy)]
pub(super) struct Header<'a> {
    pub(super) time: &'a [u8],
    pub(super) stream: Stream,
    pub(super) is_last: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Stdout,
    Stderr,
}

/// The pieces so far of one of the program's lines.
pub(super) struct Joined {
    /// `None` once it is over the size limit.
    pub(super) text: Option<Vec<u8>>,
    /// Those of the first piece. Lines count from the start of the text at hand, so one that came
    /// before it is negative.
    pub(super) time: Vec<u8>,
    pub(super) line: i64,
}

/// The unfinished line of each stream.
#[derive(Default)]
pub(crate) struct Pieces {
    streams: [Option<Joined>; 2],
    has_seen: [bool; 2],
}

impl Stream {
    #[inline]
    pub(super) fn named(name: &[u8; 6]) -> Option<Stream> {
        match name {
            b"stdout" => Some(Stream::Stdout),
            b"stderr" => Some(Stream::Stderr),
            _ => None,
        }
    }
}

impl Pieces {
    /// Notes a piece, and says whether it is a whole line. If not, it must be [added](Self::add).
    #[inline]
    pub(super) fn is_whole(&mut self, header: Header) -> bool {
        self.has_seen[header.stream as usize] = true;
        header.is_last && self.streams[header.stream as usize].is_none()
    }

    /// Adds a piece that is on `line`, and returns the joined line if this was its last. A piece
    /// that was too large to keep has no `text`.
    pub(super) fn add(
        &mut self,
        header: Header,
        text: Option<&[u8]>,
        line: i64,
        limit: usize,
    ) -> Option<Joined> {
        self.has_seen[header.stream as usize] = true;
        let stream = &mut self.streams[header.stream as usize];
        let first = || Joined { text: Some(Vec::new()), time: header.time.to_vec(), line };
        let joined = stream.get_or_insert_with(first);
        match (&mut joined.text, text) {
            // The byte over may be the CR of a line end.
            (Some(so_far), Some(text)) if so_far.len() + text.len() <= limit + 1 => {
                so_far.extend_from_slice(text);
            }
            _ => joined.text = None,
        }
        stream.take_if(|_| header.is_last)
    }

    /// Gives up waiting for the line that began first.
    pub(super) fn take_earliest(&mut self) -> Option<Joined> {
        let unfinished = self.streams.iter_mut().filter(|stream| stream.is_some());
        unfinished.min_by_key(|stream| stream.as_ref().map(|it| it.line))?.take()
    }

    /// Has lines counted from the end of a text that had so many.
    pub(super) fn pass_lines(&mut self, lines: u64) {
        self.streams.iter_mut().flatten().for_each(|joined| joined.line -= lines as i64);
    }

    /// Goes on past a text of so many `lines`, which was framed on the guess that no line was
    /// unfinished and left `later`. Fails if the text had more of a line that was.
    pub(in crate::frame) fn follow(&mut self, later: Pieces, lines: u64) -> Option<()> {
        let is_continued = |(own, has_seen): (&Option<Joined>, bool)| own.is_some() && has_seen;
        if self.streams.iter().zip(later.has_seen).any(is_continued) {
            return None;
        }
        self.pass_lines(lines);
        for (own, later) in self.streams.iter_mut().zip(later.streams) {
            *own = own.take().or(later);
        }
        Some(())
    }

    /// Takes them for the next file, in which their lines count as its first.
    pub(crate) fn take_for_next_file(&mut self) -> Option<Pieces> {
        self.streams.iter_mut().flatten().for_each(|joined| joined.line = 0);
        self.streams.iter().any(Option::is_some).then(|| std::mem::take(self))
    }

    /// The memory that they take.
    pub(crate) fn size(&self) -> usize {
        self.streams.iter().flatten().flat_map(|joined| &joined.text).map(Vec::len).sum()
    }
}
