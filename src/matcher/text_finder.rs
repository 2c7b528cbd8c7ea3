//! Finding which of many texts a string holds.
//!
//! Each text is filed under a window of a few of its bytes, and each window of the string is looked up.
//! No look depends on the one before it, so this is several times as fast as an automaton. It is also
//! built in a fraction of the time.

use std::ops::ControlFlow::{self, Continue};

use aho_corasick::AhoCorasick;

/// No text may be longer.
pub(super) const LONGEST: usize = 255;

/// Stands at both ends of a string, so that a text can be tied to either. No string holds this byte.
pub(super) const EDGE: u8 = 0xFF;

/// A window is read as one word, so a string is followed by so many spare bytes.
pub(super) const PADDING: usize = size_of::<u64>();

/// The least length in each group. A short text would narrow the window of the long ones.
const GROUPS: [usize; 5] = [1, 2, 4, 8, 16];
const LONGEST_STRIDE: usize = 8;
/// Texts that would share a window with more are left to an automaton, which bounds the work for a byte.
const MOST_IN_BUCKET: u32 = 32;

pub(super) struct TextFinder {
    bytes: Vec<u8>,
    groups: Vec<Group>,
    /// With the number of each of its texts.
    crowded: Option<(AhoCorasick, Vec<u32>)>,
}

/// Texts of about one length.
struct Group {
    /// Keeps the bytes of a word that are in the window.
    mask: u64,
    /// Only every so many windows of a string are looked up, and each text is filed under so many in a row.
    stride: usize,
    /// A bit for each hash, which is set if some window has it. Its length is a power of two.
    sieve: Vec<u64>,
    /// For each word of the sieve: where its entries start. One more says where the last end.
    buckets: Vec<u32>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    window: u64,
    /// Of the text in the finder's bytes.
    start: usize,
    number: u32,
    length: u8,
    /// Of the window in the text.
    offset: u8,
}

impl TextFinder {
    /// Each of `texts` has a number, and is neither empty nor longer than [`LONGEST`].
    pub(super) fn new<'t>(texts: impl Iterator<Item = (u32, &'t [u8])>) -> TextFinder {
        let (mut bytes, mut lists) = (Vec::new(), GROUPS.map(|_| Vec::new()));
        for (number, text) in texts {
            let length = u8::try_from(text.len()).expect("the caller bounds it");
            let entry = Entry { window: 0, start: bytes.len(), number, length, offset: 0 };
            lists[GROUPS.partition_point(|&least| least <= text.len()) - 1].push(entry);
            bytes.extend_from_slice(text);
        }
        bytes.extend([0; PADDING]);
        let mut crowded = Vec::new();
        let groups =
            lists.iter().filter_map(|list| Group::new(list, &bytes, &mut crowded)).collect();
        let crowded = (!crowded.is_empty()).then(|| {
            let automaton = AhoCorasick::new(crowded.iter().map(|entry| entry.text(&bytes)));
            (
                automaton.expect("a filter's size is bounded"),
                crowded.iter().map(|it| it.number).collect(),
            )
        });
        TextFinder { bytes, groups, crowded }
    }

    /// Gives `found` the number of each text in a string, maybe more than once, until it breaks.
    /// `padded` is the string and its [`PADDING`].
    #[inline]
    pub(super) fn find(
        &self,
        padded: &[u8],
        mut found: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let string = &padded[..padded.len() - PADDING];
        for group in &self.groups {
            let mut first = 0;
            while first < string.len() {
                let (mut hits, next) = group.sift(padded, first);
                while hits != 0 {
                    let at = next - (hits.trailing_zeros() as usize + 1) * group.stride;
                    let window = word(padded, at) & group.mask;
                    for entry in group.bucket(window).iter().filter(|it| it.window == window) {
                        let rest =
                            at.checked_sub(entry.offset.into()).map(|start| &string[start..]);
                        if rest.is_some_and(|rest| entry.begins(rest, &self.bytes)) {
                            found(entry.number)?;
                        }
                    }
                    hits &= hits - 1;
                }
                first = next;
            }
        }
        let Some((automaton, numbers)) = &self.crowded else { return Continue(()) };
        automaton.find_overlapping_iter(string).try_for_each(|it| found(numbers[it.pattern()]))
    }
}

impl Entry {
    #[inline(always)]
    fn text<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        &bytes[self.start..][..self.length.into()]
    }

    #[inline(always)]
    fn begins(&self, string: &[u8], bytes: &[u8]) -> bool {
        let text = self.text(bytes);
        string.get(..text.len()).is_some_and(|start| crate::text::are_same(start, text))
    }
}

impl Group {
    /// Adds to `crowded` those of `texts` that it does not take.
    fn new(texts: &[Entry], bytes: &[u8], crowded: &mut Vec<Entry>) -> Option<Group> {
        let shortest = usize::from(texts.iter().map(|text| text.length).min()?);
        let width = (shortest / 2 + 2).min(shortest).min(PADDING);
        let (mask, stride) =
            (u64::MAX >> (64 - 8 * width), (shortest - width + 1).min(LONGEST_STRIDE));
        let windows = |text: Entry| {
            (0..=usize::from(text.length) - width)
                .map(move |at| word(bytes, text.start + at) & mask)
        };

        // A window that many texts have is likely to be common in the strings too.
        let total: usize = texts.iter().map(|text| usize::from(text.length)).sum();
        let mut counts = vec![0_u32; (2 * total).next_power_of_two().min(1 << 22)];
        let (mut filed, last) = (vec![0; counts.len()], counts.len() - 1);
        let slot = |window| hash(window) & last;
        texts.iter().flat_map(|&text| windows(text)).for_each(|it| counts[slot(it)] += 1);

        let (mut entries, mut own) = (Vec::with_capacity(texts.len() * stride), Vec::new());
        for &text in texts {
            own.clear();
            own.extend(windows(text));
            let cost = |run: &[u64]| run.iter().map(|&it| u64::from(counts[slot(it)])).sum::<u64>();
            let runs = own.windows(stride).enumerate();
            let (first, run) = runs.min_by_key(|(_, run)| cost(run)).expect("it is long enough");
            if run.iter().any(|&window| filed[slot(window)] >= MOST_IN_BUCKET) {
                crowded.push(text);
                continue;
            }
            for (offset, &window) in (first..).zip(run) {
                filed[slot(window)] += 1;
                entries.push(Entry { window, offset: offset as u8, ..text });
            }
        }
        Some(Group::of_entries(entries, mask, stride))
    }

    fn of_entries(mut entries: Vec<Entry>, mask: u64, stride: usize) -> Group {
        let words = entries.len().next_power_of_two().max(64);
        let (mut sieve, mut buckets) = (vec![0; words], vec![0; words + 1]);
        entries.sort_unstable_by_key(|entry| place(entry.window, words).0);
        for entry in &entries {
            let (word, bit) = place(entry.window, words);
            sieve[word] |= 1 << bit;
            buckets[word + 1] += 1;
        }
        (0..words).for_each(|word| buckets[word + 1] += buckets[word]);
        Group { mask, stride, sieve, buckets, entries }
    }

    /// Looks at up to 64 windows from `first` on. Returns a bit for each that may be filed, the last
    /// lowest, and the place of the next. As a function of its own, the loop stays in registers.
    #[inline(never)]
    fn sift(&self, padded: &[u8], first: usize) -> (u64, usize) {
        let (sieve, end) = (&self.sieve[..], first + 64 * self.stride);
        let padded = &padded[..(padded.len() - 1).min(end + PADDING - 1)];
        let (mut hits, mut at) = (0, first);
        assert!(!sieve.is_empty());
        while let Some(bytes) = padded.get(at..).and_then(<[u8]>::first_chunk) {
            let (word, bit) = place(u64::from_le_bytes(*bytes) & self.mask, sieve.len());
            hits = 2 * hits + (sieve[word] >> bit & 1);
            at += self.stride;
        }
        (hits, at)
    }

    #[inline(always)]
    fn bucket(&self, window: u64) -> &[Entry] {
        let word = place(window, self.sieve.len()).0;
        &self.entries[self.buckets[word] as usize..self.buckets[word + 1] as usize]
    }
}

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*bytes[at..].first_chunk().expect("the bytes are padded"))
}

#[inline(always)]
fn mixed(window: u64) -> u128 {
    u128::from(window) * 0x9E37_79B9_7F4A_7C15
}

fn hash(window: u64) -> usize {
    (mixed(window) >> 64 ^ mixed(window) >> 32) as usize
}

/// Its word in a sieve of so many `words`, and its bit there.
#[inline(always)]
fn place(window: u64, words: usize) -> (usize, u64) {
    let mixed = mixed(window);
    ((mixed >> 64) as usize & (words - 1), mixed as u64 >> 58)
}
