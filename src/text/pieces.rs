use memchr::memmem::Finder;

/// What a text must start with, then hold in order, and end with, without any overlap.
#[derive(Clone)]
pub(crate) struct Pieces {
    start: Vec<u8>,
    middle: Vec<Finder<'static>>,
    end: Vec<u8>,
}

impl Pieces {
    pub(crate) fn new(
        start: &[u8],
        middle: impl IntoIterator<Item = impl AsRef<[u8]>>,
        end: &[u8],
    ) -> Pieces {
        let middle = middle.into_iter().map(|piece| Finder::new(&piece).into_owned()).collect();
        Pieces { start: start.to_vec(), middle, end: end.to_vec() }
    }

    #[inline]
    pub(crate) fn are_in(&self, text: &[u8]) -> bool {
        self.rest_after_middle(text).is_some()
    }

    fn rest_after_middle<'a>(&self, text: &'a [u8]) -> Option<&'a [u8]> {
        let between = text.strip_prefix(&self.start[..])?.strip_suffix(&self.end[..])?;
        self.middle.iter().try_fold(between, |rest, piece| {
            Some(&rest[piece.find(rest)? + piece.needle().len()..])
        })
    }
}
