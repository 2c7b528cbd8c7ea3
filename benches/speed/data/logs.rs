//! Flat service logs of about 300 bytes.

use fastrand::Rng;

use super::Dataset;
use super::words::{
    ENGLISH, RARE_USER, hex, phrase, pick, queried_user, sprinkle, timestamp, user,
};
use crate::query::{Kind, Query};

pub const DATASET: Dataset = Dataset {
    name: "logs",
    queries: &[
        Query::new(Kind::Rare, "user", RARE_USER),
        Query::new(Kind::Common, "level", "info"),
        Query::new(Kind::Number, "duration_ms", "950"),
        Query::new(Kind::Substring, "msg", "timeout"),
    ],
    generate: Some(|random, number| record(random, number, queried_user)),
};

/// The same with so many users, each as likely as any other, which is hardest on a cache.
pub const fn with_users<const COUNT: u64>() -> Dataset {
    fn one_of<const COUNT: u64>(random: &mut Rng) -> String {
        let number = random.u64(..COUNT);
        format!("{}.{number}", user(&mut Rng::with_seed(number)))
    }
    Dataset { generate: Some(|random, number| record(random, number, one_of::<COUNT>)), ..DATASET }
}

/// The same with their times in no order.
pub const SHUFFLED: Dataset = Dataset {
    generate: Some(|random, _| {
        let number = random.u64(..1_000_000);
        record(random, number, queried_user)
    }),
    ..DATASET
};

const MILLISECONDS_APART: u64 = 40;

/// The minute in which the record with this number falls.
pub fn minute_of(number: u64) -> String {
    timestamp(number * MILLISECONDS_APART)[.."2025-03-01T10:05".len()].to_owned()
}

fn record(random: &mut Rng, number: u64, user: fn(&mut Rng) -> String) -> String {
    let ts = timestamp(number * MILLISECONDS_APART + random.u64(..MILLISECONDS_APART));
    let level = match random.u32(..100) {
        0..40 => "info",
        40..85 => "debug",
        85..96 => "warn",
        _ => "error",
    };
    let service = pick(random, &["api", "auth", "billing", "gateway", "search", "notifications"]);
    let (host, trace, user) = (random.u32(1..40), hex(random, 16), user(random));
    let method = pick(random, &["GET", "GET", "GET", "POST", "PUT", "DELETE"]);
    let resource = pick(random, &["users", "orders", "invoices", "sessions", "items"]);
    let (id, status) = (random.u32(..1_000_000), pick(random, &[200, 200, 200, 201, 404, 500]));
    let message = phrase(random, ENGLISH, 8);
    let message = sprinkle(random, message, "timeout");
    // Not every record has the same members.
    let detail = match random.u32(..10) {
        0 => format!(r#""error":"cannot open \"{resource}\"","retry":true,"#),
        1..4 => format!(r#""ip":"10.{}.{}.{}","#, random.u8(..), random.u8(..), random.u8(..)),
        _ => String::new(),
    };
    let (bytes, duration) = (random.u32(..90_000), f64::from(random.u32(..100_000)) / 100.0);
    [
        format!(r#"{{"ts":"{ts}","level":"{level}","service":"{service}","host":"node-{host}","#),
        format!(r#""trace_id":"{trace}","user":"{user}","method":"{method}","#),
        format!(r#""path":"/v1/{resource}/{id}","status":{status},"msg":"{message}",{detail}"#),
        format!(r#""bytes":{bytes},"duration_ms":{duration}}}"#),
    ]
    .concat()
}
