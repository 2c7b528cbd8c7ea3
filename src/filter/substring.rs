use crate::text::{Case, Pieces, Text, case};

/// The test of a substring filter: parts that a string must hold in order, without overlap.
///
/// ```
/// use jsonfilter::filters::Substring;
///
/// let test = Substring::new().starts_with("ab").ends_with("ba");
/// assert!(test.matches("ABBA"));
/// assert!(!test.matches("aba"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Substring {
    pub(crate) start: Option<Text>,
    pub(crate) middle: Vec<Text>,
    pub(crate) end: Option<Text>,
    pub(crate) case: Case,
}

impl Substring {
    /// A test with no parts yet, which ignores case.
    pub fn new() -> Substring {
        Substring::default()
    }

    /// Sets the part that the string must begin with.
    pub fn starts_with(self, part: impl Into<Text>) -> Substring {
        Substring { start: Some(part.into().unspelled()), ..self }
    }

    /// Adds a part that must come after those added before.
    pub fn contains(mut self, part: impl Into<Text>) -> Substring {
        self.middle.push(part.into().unspelled());
        self
    }

    /// Sets the part that the string must end with.
    pub fn ends_with(self, part: impl Into<Text>) -> Substring {
        Substring { end: Some(part.into().unspelled()), ..self }
    }

    /// Sets whether case matters.
    pub fn case(self, case: Case) -> Substring {
        Substring { case, ..self }
    }

    /// Tries the test on a bare string.
    pub fn matches(&self, text: &str) -> bool {
        SubstringFinder::new(self).matches(text.as_bytes(), &mut Vec::new())
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Text> {
        self.start.iter().chain(&self.middle).chain(&self.end)
    }

    pub(crate) fn longest_part(&self) -> Option<&Text> {
        self.parts().max_by_key(|part| part.wtf8().len())
    }

    /// The same test, with its parts lowercased if it ignores case.
    pub(crate) fn normalized(&self) -> Substring {
        let normalize = |part: &Text| match self.case {
            Case::Sensitive => part.clone(),
            Case::Ignore => part.to_lowercase(),
        };
        Substring {
            start: self.start.as_ref().map(normalize),
            middle: self.middle.iter().map(normalize).collect(),
            end: self.end.as_ref().map(normalize),
            case: self.case,
        }
    }
}

/// A substring test made ready to run.
#[derive(Clone)]
pub(crate) struct SubstringFinder {
    pieces: Pieces,
    case: Case,
}

impl SubstringFinder {
    pub(crate) fn new(substring: &Substring) -> SubstringFinder {
        let Substring { start, middle, end, case } = substring.normalized();
        let [start, end] = [start, end].map(Option::unwrap_or_default);
        let pieces = Pieces::new(start.wtf8(), middle.iter().map(Text::wtf8), end.wtf8());
        SubstringFinder { pieces, case }
    }

    pub(crate) fn matches(&self, text: &[u8], buffer: &mut Vec<u8>) -> bool {
        if self.case == Case::Sensitive {
            return self.pieces.are_in(text);
        }
        buffer.clear();
        case::push_lowercase(text, buffer);
        self.pieces.are_in(buffer)
    }
}
