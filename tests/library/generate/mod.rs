//! Seeded random filters and records, as text. Both draw on one tiny vocabulary, so that a filter
//! often finds its field and often finds its value there.

mod filter;
mod query;
mod rule;
mod vocabulary;

use fastrand::Rng;

use self::vocabulary::{
    BLANKS, JUNK, LOG_NAMES, LOG_NUMBERS, LOG_WORDS, NAMES, NUMBERS, ODD_BLANKS, OWN_FIELDS,
    SURROGATE, WORDS,
};

pub struct Generator {
    pub random: Rng,
    names: Vec<&'static str>,
    words: Vec<String>,
    numbers: &'static [&'static str],
    /// One character in this many is escaped without need, and likewise for the next two.
    escapes: u32,
    blanks: u32,
    /// Comments and NaN, which the matcher may hand to the plain way.
    oddities: u32,
    /// Whether objects often have a time and a level of their own.
    pub has_own_fields: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let mut random = Rng::with_seed(seed);
        let mut names = random.choice(NAMES).unwrap().to_vec();
        names.truncate(random.usize(2..=3));
        let lead = "Lorem ipsum ".repeat(random.choice([0, 0, 0, 0, 1, 3, 6, 30]).unwrap());
        let words = random.choice(WORDS).unwrap().iter().map(|word| lead.clone() + word).collect();
        Generator {
            names,
            words,
            numbers: random.choice(NUMBERS).unwrap(),
            escapes: random.choice([u32::MAX, u32::MAX, 20, 2]).unwrap(),
            blanks: random.choice([u32::MAX, u32::MAX, 10, 2]).unwrap(),
            oddities: random.choice([u32::MAX, u32::MAX, u32::MAX, 20]).unwrap(),
            has_own_fields: false,
            random,
        }
    }

    /// The same, with some of its vocabulary drawn from what logs hold.
    pub fn for_logs(mut self) -> Generator {
        if self.random.u8(..3) > 0 {
            self.names = self.random.choice(LOG_NAMES).unwrap().to_vec();
        }
        if self.random.u8(..3) > 0 {
            self.words =
                self.random.choice(LOG_WORDS).unwrap().iter().map(|&it| it.into()).collect();
            self.numbers = self.random.choice([self.numbers, LOG_NUMBERS[0]]).unwrap();
        }
        self
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.u32(..count) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.random.choice(choices).unwrap()
    }

    fn several(&mut self, counts: [usize; 2], one: impl Fn(&mut Self) -> String) -> Vec<String> {
        (0..self.random.usize(counts[0]..=counts[1])).map(|_| one(self)).collect()
    }

    /// A name of the vocabulary, unquoted, and one that a Rust string can hold.
    pub fn plain_name(&self) -> &'static str {
        self.names[0]
    }

    pub fn string(&mut self, text: &str) -> String {
        let mut spelled = String::new();
        for character in text.chars() {
            let needless = self.one_in(self.escapes);
            match character {
                SURROGATE => spelled += "\\ud800",
                '/' if needless && self.random.bool() => spelled += "\\/",
                _ if needless => {
                    for unit in character.encode_utf16(&mut [0; 2]) {
                        let digits = format!("{unit:04x}");
                        spelled += "\\u";
                        spelled += &if self.random.bool() { digits.to_uppercase() } else { digits };
                    }
                }
                _ => {
                    let quoted = serde_json::to_string(&character).unwrap();
                    spelled += &quoted[1..quoted.len() - 1];
                }
            }
        }
        format!("\"{spelled}\"")
    }

    pub fn name(&mut self) -> String {
        let name = *self.random.choice(&self.names).unwrap();
        self.string(name)
    }

    fn word(&mut self) -> String {
        self.random.choice(&self.words).unwrap().clone()
    }

    fn blank(&mut self) -> &'static str {
        if self.one_in(self.oddities.saturating_mul(4)) {
            self.pick(ODD_BLANKS)
        } else if self.one_in(self.blanks) {
            self.pick(BLANKS)
        } else {
            ""
        }
    }

    fn enclose(&mut self, [open, close]: [char; 2], items: Vec<String>) -> String {
        let spaced = items.iter().map(|item| format!("{}{item}{}", self.blank(), self.blank()));
        format!("{open}{}{}{close}", spaced.collect::<Vec<_>>().join(","), self.blank())
    }

    fn array(&mut self, counts: [usize; 2], element: impl Fn(&mut Self) -> String) -> String {
        let elements = self.several(counts, element);
        self.enclose(['[', ']'], elements)
    }

    fn object(&mut self, members: Vec<(String, String)>) -> String {
        let member = |(name, value)| format!("{name}{}:{}{value}", self.blank(), self.blank());
        let members = members.into_iter().map(member).collect();
        self.enclose(['{', '}'], members)
    }

    fn scalar(&mut self) -> String {
        match self.random.u8(..10) {
            0 => self.pick(&["true", "false", "null"]).to_owned(),
            1..4 => self.pick(self.numbers).to_owned(),
            _ => {
                let word = self.word();
                self.string(&word)
            }
        }
    }

    /// A value that a filter may hold.
    pub fn operand(&mut self) -> String {
        match self.random.u8(..12) {
            0 => self.array([0, 2], Self::operand),
            1 => {
                let members = (0..self.random.u8(..2)).map(|_| (self.name(), self.operand()));
                let members = members.collect();
                self.object(members)
            }
            _ => self.scalar(),
        }
    }

    fn value(&mut self, depth: usize) -> String {
        match self.random.u8(..if depth == 0 { 10 } else { 21 }) {
            _ if self.one_in(self.oddities) => self.pick(&["NaN", "Infinity", "-Infinity"]).into(),
            ..10 => self.operand(),
            10..15 => self.array([0, 3], |this| this.value(depth - 1)),
            15..20 => self.members(depth - 1),
            _ => {
                let held = self.members(0);
                self.string(&held)
            }
        }
    }

    fn members(&mut self, depth: usize) -> String {
        let member = |this: &mut Self| {
            let name = if this.one_in(6) { "\"other\"".to_owned() } else { this.name() };
            (name, this.value(depth))
        };
        let mut members: Vec<_> = (0..self.random.usize(..6)).map(|_| member(self)).collect();
        for (names, values) in if self.has_own_fields { OWN_FIELDS } else { &[] } {
            for _ in 0..self.random.u8(..3) {
                let name = self.pick(names);
                let member = (self.string(name), self.pick(values).to_owned());
                members.insert(self.random.usize(..=members.len()), member);
            }
        }
        self.object(members)
    }

    /// A valid record, whose names are often repeated.
    pub fn record(&mut self) -> String {
        self.members(3)
    }

    /// `text` after one or two small accidents, which may leave it valid.
    pub fn damage(&mut self, text: &str) -> Vec<u8> {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..self.random.choice([1, 1, 1, 2]).unwrap() {
            let at = self.random.usize(..=bytes.len());
            let (removed, junk) = match self.random.u8(..8) {
                0 => (bytes.len(), &[][..]),
                1 | 2 => (1, &[][..]),
                _ => (self.random.usize(..2), *self.random.choice(JUNK).unwrap()),
            };
            bytes.splice(at..bytes.len().min(at + removed), junk.iter().copied());
        }
        bytes
    }
}
