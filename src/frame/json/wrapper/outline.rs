//! Where a wrapper holds arrays of objects, for advice on the path to name.

use crate::filter::Path;
use crate::json::embedded::first_object_start;
use crate::json::reader::Reader;
use crate::json::{Dialect, Token, string};

const MOST_PATHS: usize = 8;
/// Nobody would type a longer path, so none is kept.
const LONGEST_PATH: usize = 300;
/// How much of a record that is too large is read for advice.
const HEAD: usize = 4 << 20;

/// The names that lead to the token being read, as they are spelled.
#[derive(Default)]
struct Names {
    /// A line feed, which no name can hold, follows each.
    spelled: Vec<u8>,
    /// How much of that leads to each open container.
    lengths: Vec<usize>,
}

impl Names {
    fn follow(&mut self, token: Token, spelling: &[u8], depth: usize) {
        match token {
            Token::ObjectStart | Token::ArrayStart => {
                self.lengths.truncate(depth - 1);
                if depth == 1 {
                    self.spelled.clear();
                }
                self.lengths.push(self.spelled.len());
            }
            Token::Name => {
                self.spelled.truncate(self.lengths[depth - 1]);
                self.spelled.extend(spelling.iter().take(LONGEST_PATH).chain(b"\n"));
            }
            Token::ObjectEnd | Token::ArrayEnd => self.spelled.truncate(self.lengths[depth]),
            _ => {}
        }
    }

    fn so_far(&self) -> Option<&[u8]> {
        Some(&self.spelled[..]).filter(|names| (1..LONGEST_PATH).contains(&names.len()))
    }
}

fn split(spelled: &[u8]) -> impl Iterator<Item = &[u8]> {
    spelled.split(|&byte| byte == b'\n').filter(|name| !name.is_empty())
}

fn path(spelled: &[u8]) -> Option<Path> {
    Path::from_names(split(spelled).map(string::read))
}

/// The shortest few such paths in the wrappers of one input.
#[derive(Default)]
pub(crate) struct Outline {
    names: Names,
    arrays: Vec<Vec<u8>>,
    has_wrapper: bool,
}

impl Outline {
    /// Notes a token, after which `depth` containers are open.
    pub(super) fn follow(
        &mut self,
        token: Token,
        spelling: &[u8],
        depth: usize,
        is_in_array: bool,
    ) {
        self.has_wrapper = true;
        self.names.follow(token, spelling, depth);
        if token == Token::ObjectStart
            && is_in_array
            && let Some(names) = self.names.so_far()
            && !self.arrays.iter().any(|known| known == names)
        {
            self.arrays.push(names.to_vec());
            self.arrays.sort_by_key(|names| split(names).count());
            self.arrays.truncate(MOST_PATHS);
        }
    }

    /// Gives `None` if there was no wrapper.
    pub(crate) fn arrays(&self) -> Option<Vec<Path>> {
        self.has_wrapper.then(|| self.arrays.iter().filter_map(|names| path(names)).collect())
    }
}

/// The path of the array of objects that makes up most of the record that `text` begins.
pub(in crate::frame::json) fn likely_path(text: &[u8]) -> Option<Path> {
    let text = &text[..text.len().min(HEAD)];
    let start = first_object_start(text)?;
    let (mut reader, mut names) = (Reader::new(Dialect::Record, start), Names::default());
    // The depth, the offset and the path of each open array that holds an object.
    let mut arrays: Vec<(usize, usize, Vec<u8>)> = Vec::new();
    let mut is_in_array = false;
    while let Ok(Some((token, span))) = reader.next(text) {
        let depth = reader.depth();
        names.follow(token, &text[span.clone()], depth);
        arrays.pop_if(|(own, ..)| *own > depth);
        if token == Token::ObjectStart
            && is_in_array
            && arrays.last().is_none_or(|(own, ..)| *own < depth - 1)
        {
            arrays.extend(names.so_far().map(|names| (depth - 1, span.start, names.to_vec())));
        }
        is_in_array = reader.grammar.closer() == Some(b']');
    }
    let deepest = arrays.iter().rfind(|(_, start, _)| *start < text.len() / 8);
    path(&deepest.or(arrays.first())?.2)
}
