//! Random command lines. Most are sound, and some are the mistakes that draw a message.

use std::fmt;

use fastrand::Rng;

use super::inputs::{Form, Input, MILLISECONDS_APART, SORTED_RECORDS};
use crate::data::words::{pick, timestamp};

const FILTERS: &[&str] = &[
    "*",
    "*",
    "status = 500",
    "status >= 404 and level = error",
    "rare = 1",
    "id = 3",
    "id > 6990",
    "user.name = bob or tags = a",
    "not level in [info, debug]",
    "msg co the",
    "*.name sw a",
    "ann",
    r"slow matches '(a*)*\1b' or rare = 1",
    r#"{"filterType":"containsField","field":"tags"}"#,
    "status = '500'",
    "levle = error",
    "name",
];

const BAD_FILTERS: &[&str] = &[
    "out of range",
    "status contains 5",
    "msg contains the word",
    "user name = ann",
    "status =",
    "(&(cn=ann)(sn=x))",
    "(cn=ann)",
    "ts after '2025-03-01 00:00 CEST'",
    "small/lines.log",
    "explian",
];

const LDAP_FILTERS: &[&str] = &[
    "(objectClass=*)",
    "(cn=ann)",
    "(&(cn=b*)(!(description=*)))",
    "(mial=*)",
    r#"(j:jsonObjectFilterExtensibleMatch:={"filterType":"equals","field":"rare","value":1})"#,
    "cn = ann and",
];

const OUTPUTS: &[&str] = &[
    "",
    "",
    "",
    "-c",
    "-l",
    "-q",
    "--output compact",
    "--output pretty",
    "--output normalized",
    "--output dn",
    "--fields id,user.name,tags",
    "--fields status,*.name --output pretty",
    "--fields tags,status --output normalized",
    "--fields id,user.name,log.level --output tsv",
    "--fields tags,nothing --output csv",
    "--count-by level",
    "--count-by status,tags --output csv",
    "--histogram 1m",
    "--histogram 1h --count-by level",
];

/// Each is added to one search in so many.
const OPTIONS: &[(u32, &[&str])] = &[
    (6, &["-v"]),
    (3, &["-m 1", "-m 2", "-m 25", "-m 1500", "-m 0"]),
    (2, &["--invalid skip", "--invalid skip", "--invalid pass", "--invalid fail"]),
    (2, &["-j 1", "-j 3", "-j 8"]),
    (12, &["--max-record-size 160", "--max-record-size 1M"]),
    (15, &["-g *.log", "-g !*.gz", "-g nothing"]),
];

const LABELS: &[&str] = &["-n", "-H", "-nH"];
const CONTEXT: &[&str] = &["-A 1", "-B 2", "-C 3", "-C 0", "-A 3000", "-B 3000"];

pub struct Search {
    pub arguments: Vec<String>,
    pub stdin: Stdin,
    pub stdout: Stdout,
}

pub enum Stdin {
    Empty,
    File(String),
    Pipe(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stdout {
    Pipe,
    /// This shows where the messages fall among the records.
    PipeWithStderr,
    Terminal,
}

/// A command line as it is put together.
struct Builder<'a> {
    random: &'a mut Rng,
    arguments: Vec<String>,
}

impl Search {
    pub fn generate(random: &mut Rng, inputs: &[Input]) -> Search {
        let input = &inputs[random.usize(..inputs.len())];
        let mut builder = Builder { random, arguments: Vec::new() };
        match builder.random.u32(..20) {
            0 => builder.fields(input.form),
            1 => builder.explain(input.form),
            2 => builder.ldif_search(),
            3..12 if input.form == Form::Ldif => builder.ldif_search(),
            _ => builder.search(input.form),
        }
        let Builder { random, mut arguments } = builder;
        let (name, mut stdin) = (input.name.clone(), Stdin::Empty);
        match random.u32(..10) {
            0 => stdin = Stdin::File(name),
            1 => stdin = Stdin::Pipe(name),
            2 => arguments.push(name.split('/').next().unwrap_or_default().to_owned()),
            3 => arguments.extend([name, inputs[random.usize(..inputs.len())].name.clone()]),
            4 if random.bool() => arguments.extend(["missing.log".to_owned(), name]),
            _ => arguments.push(name),
        }
        let stdout = pick(random, &[Stdout::Pipe, Stdout::PipeWithStderr, Stdout::Terminal]);
        Search { arguments, stdin, stdout }
    }
}

impl Builder<'_> {
    fn search(&mut self, form: Form) {
        let output = pick(self.random, OUTPUTS);
        self.add(output);
        // These are refused with totals, so they seldom go with them.
        let seldom = if output.contains("--count-by") || output.contains("--hist") { 8 } else { 1 };
        self.maybe(3 * seldom, LABELS);
        self.maybe(3 * seldom, CONTEXT);
        self.maybe(4, &["--color always"]);
        self.maybe(4, &["--stats"]);
        self.maybe(8, &["--no-hints", "--loose", "-s", "--allow-empty", "--no-such-flag"]);
        self.add("--no-progress");
        self.common_options();
        self.reading(form);
        self.narrowing(form);
        self.filter();
    }

    fn fields(&mut self, form: Form) {
        self.add("fields --no-progress");
        self.maybe(2, &["-m 3", "-m 4000", "--invalid skip", "-j 3"]);
        self.reading(form);
    }

    fn explain(&mut self, form: Form) {
        self.add("explain -m 20");
        self.maybe(2, &["--json", "--invalid skip"]);
        self.reading(form);
        self.narrowing(form);
        self.filter();
    }

    fn ldif_search(&mut self) {
        self.add("ldif-search --no-progress");
        self.maybe(2, &["-c", "-l", "--output dn", "--attributes cn"]);
        self.maybe(3, &["-b dc=example", "-b ou=ann,dc=example -s one", "-b dc=other"]);
        self.maybe(3, LABELS);
        self.common_options();
        self.arguments.push(pick(self.random, LDAP_FILTERS).to_owned());
    }

    fn common_options(&mut self) {
        OPTIONS.iter().for_each(|(one_in, choices)| self.maybe(*one_in, choices));
    }

    fn reading(&mut self, form: Form) {
        match form {
            // The user forgets the flag, or gives a wrong one.
            _ if self.random.u32(..8) == 0 => self.maybe(
                2,
                &["--input lines", "--input stream", "--records item", "--attr jj", "-E latin1"],
            ),
            Form::Plain | Form::Sorted => {}
            Form::Prefixed => self.add("--allow-prefix"),
            Form::Wrapper => self.add("--records items"),
            Form::Docker => self.add("--inside log"),
            Form::Ldif => self.add("--attr j"),
        }
    }

    fn narrowing(&mut self, form: Form) {
        self.maybe(6, &["--level warn", "--level error"]);
        if form != Form::Sorted && self.random.u32(..6) > 0 {
            return;
        }
        let records = if form == Form::Sorted { SORTED_RECORDS } else { 50 };
        let first = self.random.u64(..records);
        let last = first + pick(self.random, &[10, 2000, SORTED_RECORDS]);
        let [since, until] = [first, last].map(|id| timestamp(id * MILLISECONDS_APART));
        let (since, until) = (format!("--since {since}"), format!("--until {until}"));
        let both = format!("{since} {until}");
        self.maybe(1, &[&since, &until, &both, &both]);
        self.maybe(if form == Form::Sorted { 1 } else { 3 }, &["--sorted"]);
        self.maybe(30, &["--until 2025-03-01T00:00CEST", "--since soon", "--tz Paris"]);
    }

    fn filter(&mut self) {
        let filters = if self.random.u32(..30) == 0 { BAD_FILTERS } else { FILTERS };
        self.arguments.push(pick(self.random, filters).to_owned());
    }

    fn maybe(&mut self, one_in: u32, choices: &[&str]) {
        if self.random.u32(..one_in) == 0 {
            let words = pick(self.random, choices);
            self.add(words);
        }
    }

    fn add(&mut self, words: &str) {
        self.arguments.extend(words.split_whitespace().map(String::from));
    }
}

/// As it is typed in a shell.
impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Stdin::Pipe(name) = &self.stdin {
            write!(f, "cat {name} | ")?;
        }
        f.write_str("jsonfilter")?;
        for argument in &self.arguments {
            match argument.chars().all(|it| it.is_alphanumeric() || "-./,:".contains(it)) {
                true => write!(f, " {argument}")?,
                false => write!(f, " '{}'", argument.replace('\'', r"'\''"))?,
            }
        }
        if let Stdin::File(name) = &self.stdin {
            write!(f, " < {name}")?;
        }
        f.write_str(match self.stdout {
            Stdout::Pipe => " | cat",
            Stdout::PipeWithStderr => " 2>&1 | cat",
            Stdout::Terminal => "",
        })
    }
}
