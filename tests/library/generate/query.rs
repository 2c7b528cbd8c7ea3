//! Random queries, as expressions.

use jsonfilter::{Clock, Level, Narrowing};

use super::Generator;
use super::vocabulary::{NETWORKS, TIMES};

impl Generator {
    pub fn query(&mut self) -> String {
        let depth = self.random.usize(..3);
        self.query_within(depth)
    }

    fn query_within(&mut self, depth: usize) -> String {
        let part = |this: &mut Self| this.query_within(depth - 1);
        match self.random.u8(..9) {
            _ if depth == 0 => self.local_test(),
            0 => format!("({})", self.several([2, 3], part).join(" and ")),
            1 => format!("({})", self.several([2, 3], part).join(" or ")),
            2 => format!("not {}", part(self)),
            3 => format!("case-sensitive({})", part(self)),
            4 => format!("{}[{}]", self.route(), part(self)),
            5 => self.filter(),
            _ => self.local_test(),
        }
    }

    fn local_test(&mut self) -> String {
        let route = self.route();
        let substring = |this: &mut Self| {
            format!("{route} {} {}", this.pick(&["co", "co", "sw", "ew"]), this.text())
        };
        match self.random.u8(..17) {
            0..3 => self.text(),
            // So many are sought in one pass.
            3 => format!("({})", self.several([4, 7], Self::text).join(" or ")),
            4 => format!("({})", self.several([4, 7], substring).join(" or ")),
            5 => substring(self),
            6 | 7 => {
                let relation = self.pick(&["since", "until", "after", "before"]);
                format!("{route} {relation} {}", self.pick(TIMES))
            }
            8 => format!("{route} within {}", self.pick(NETWORKS)),
            9 => format!("{route} {}", self.pick(&["exists", "is number", "~ '^[0-9t]'"])),
            10 => format!("{route} in [{}]", self.several([1, 6], Self::scalar).join(",")),
            11 => format!(
                "len({route}) {} {}",
                self.pick(&["=", "!=", ">", "<="]),
                self.random.u8(..4)
            ),
            12 | 13 => {
                let operator = self.pick(&["=", "=", "!=", ">", "<=", "co", "sw", "ew"]);
                let other = if self.random.bool() { self.name() } else { self.route() };
                format!(
                    "{} {operator} field({other})",
                    if self.random.bool() { self.name() } else { route }
                )
            }
            _ => format!("{route} {} {}", self.pick(&["=", "=", "!=", ">", "<="]), self.scalar()),
        }
    }

    /// A piece of a word, a number, a literal or a name, or one that runs on past a value.
    pub fn text(&mut self) -> String {
        let whole = match self.random.u8(..9) {
            0 => self.pick(self.numbers).to_owned(),
            1 => self.pick(&["null", "TRUE", "\":", "\",\"", "u00", "n"]).to_owned(),
            2 => self.plain_name().to_owned(),
            _ => self.word(),
        };
        let characters: Vec<char> = whole.chars().collect();
        let start = self.random.usize(..=characters.len() / 2);
        let end = self.random.usize(characters.len().div_ceil(2)..=characters.len());
        self.string(&String::from_iter(&characters[start..end]))
    }

    /// A path, which often has a `*`, and sometimes an index.
    pub fn route(&mut self) -> String {
        let most = self.random.choice([1, 1, 2, 3]).unwrap();
        let mut steps = self.several([0, most], Self::name);
        if steps.is_empty() || self.random.bool() {
            steps.insert(self.random.usize(..=steps.len()), "*".to_owned());
        }
        if self.one_in(6) {
            let at = self.random.usize(..steps.len());
            steps[at] += self.pick(&["[0]", "[-1]", "[1]", "[0][-1]"]);
        }
        steps.join(".")
    }

    pub fn clock(&mut self) -> Clock {
        Clock::new().zone(self.pick(&["UTC", "UTC", "Europe/Paris"])).unwrap()
    }

    pub fn narrowing(&mut self) -> Narrowing {
        let mut narrowing = Narrowing::new(self.clock());
        let asked = self.random.u8(1..8);
        if asked & 1 != 0 {
            narrowing = narrowing.since(self.pick(TIMES)).unwrap();
        }
        if asked & 2 != 0 {
            narrowing = narrowing.until(self.pick(TIMES)).unwrap();
        }
        if asked & 4 != 0 {
            narrowing = narrowing.level(*self.random.choice(Level::ALL).unwrap());
        }
        if self.one_in(3) {
            let path =
                |this: &mut Self| this.several([1, 2], Self::name).join(".").parse().unwrap();
            narrowing = narrowing.time_field(path(self)).level_field(path(self));
        }
        if self.one_in(3) { narrowing.loose() } else { narrowing }
    }
}
