//! The test of `within`: addresses, and a list of networks that is searched by halving.

use std::net::{IpAddr, Ipv4Addr};
use std::sync::Arc;

use ipnet::{IpNet, Ipv4Net};

/// Clones share the list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Networks(Arc<Lists>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Lists {
    written: Vec<IpNet>,
    v4: Ranges<u32>,
    v6: Ranges<u128>,
}

/// First and last addresses, in order and with none inside another.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Ranges<T>(Vec<(T, T)>);

impl Networks {
    pub(crate) fn new(written: Vec<IpNet>) -> Networks {
        let (mut v4, mut v6) = (Vec::new(), Vec::new());
        for network in &written {
            match network {
                IpNet::V4(it) => v4.push((it.network().to_bits(), it.broadcast().to_bits())),
                IpNet::V6(it) => v6.push((it.network().to_bits(), it.broadcast().to_bits())),
            }
        }
        Networks(Arc::new(Lists { written, v4: Ranges::new(v4), v6: Ranges::new(v6) }))
    }

    pub(crate) fn written(&self) -> &[IpNet] {
        &self.0.written
    }

    /// Whether some address in a string is in one of them.
    pub(crate) fn hold(&self, text: &[u8]) -> bool {
        addresses(text).any(|address| match address {
            IpAddr::V4(address) => self.0.v4.contains(address.to_bits()),
            IpAddr::V6(address) => self.0.v6.contains(address.to_bits()),
        })
    }
}

impl<T: Copy + Ord> Ranges<T> {
    fn new(mut ranges: Vec<(T, T)>) -> Ranges<T> {
        // Two networks are apart, or one is within the other.
        ranges.sort_unstable_by_key(|&(first, last)| (first, std::cmp::Reverse(last)));
        ranges.dedup_by(|inner, outer| inner.1 <= outer.1);
        Ranges(ranges)
    }

    fn contains(&self, address: T) -> bool {
        let after = self.0.partition_point(|&(first, _)| first <= address);
        self.0[..after].last().is_some_and(|&(_, last)| address <= last)
    }
}

/// A network such as `10.0.0.0/8`, or one address.
pub(crate) fn network(text: &str) -> Option<IpNet> {
    let Some((address, length)) = text.split_once('/') else {
        return Some(text.parse::<IpAddr>().ok()?.to_canonical().into());
    };
    let (address, length): (IpAddr, u8) = (address.parse().ok()?, digits(length)?.parse().ok()?);
    match address.to_canonical() {
        IpAddr::V4(mapped) if address.is_ipv6() && length >= 96 => {
            Ipv4Net::new(mapped, length - 96).ok().map(IpNet::V4)
        }
        _ => IpNet::new(address, length).ok(),
    }
}

pub(crate) fn has_address(text: &[u8]) -> bool {
    addresses(text).next().is_some()
}

/// The addresses in a string that has one, or several with commas between.
pub(crate) fn addresses(text: &[u8]) -> impl Iterator<Item = IpAddr> {
    let pieces = text.split(|&byte| byte == b',');
    pieces.filter_map(|piece| address(str::from_utf8(piece.trim_ascii()).ok()?))
}

fn address(text: &str) -> Option<IpAddr> {
    let is_port = |port| digits(port).is_some_and(|port| port.parse::<u16>().is_ok());
    let v6 = match text.split_once(':') {
        None => return text.parse::<Ipv4Addr>().ok().map(IpAddr::V4),
        Some((host, port)) if is_port(port) => return host.parse().ok().map(IpAddr::V4),
        Some(_) => match text.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            Some((host, rest))
                if rest.is_empty() || rest.strip_prefix(':').is_some_and(is_port) =>
            {
                host
            }
            _ => text,
        },
    };
    // A link-local address names its interface after `%`.
    Some(IpAddr::V6(v6.split('%').next()?.parse().ok()?).to_canonical())
}

/// Rust would also read a `+`.
fn digits(text: &str) -> Option<&str> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then_some(text)
}
