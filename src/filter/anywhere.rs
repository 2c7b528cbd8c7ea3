use super::{Scalar, Substring, SubstringFinder};
use crate::json::Value;
use crate::text::{Case, Text};

/// Some value in an object, at any depth, contains a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TextTest {
    pub(crate) text: Text,
    pub(crate) case: Case,
}

impl TextTest {
    pub(crate) fn substring(&self) -> Substring {
        Substring::new().contains(self.text.clone()).case(self.case)
    }

    /// Whether a value has no parts, and contains the text.
    pub(crate) fn finder(&self) -> impl FnMut(&Value) -> bool + use<> {
        let (finder, mut buffer) = (SubstringFinder::new(&self.substring()), Vec::new());
        move |value| Scalar::of(value).is_some_and(|it| finder.matches(it.text(), &mut buffer))
    }

    pub(crate) fn holds(&self, value: &Value) -> bool {
        let mut holds = self.finder();
        value.descendants().any(&mut holds)
    }
}
