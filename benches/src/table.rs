//! The lines of the table: figures, ratios and targets.

use crate::race::{Results, Series, median, quantile};

pub const HEADER: &str = "\
| Row | Work | Dahu | Beside | Ratio (spread) | Target | Met |
|---|---|---|---|---|---|---|
";

/// The spread of a ratio leaves out this share of the rounds at each end.
const TAIL: f64 = 0.1;

#[derive(Clone, Copy)]
pub enum Unit {
    /// Seconds, shown as nanoseconds for each of so many things of this name.
    Per(usize, &'static str),
    Seconds,
    Bytes,
    Percent,
    Count,
}

impl Unit {
    fn show(self, value: f64) -> String {
        match self {
            Self::Per(count, thing) => format!("{}/{thing}", Self::Seconds.show(value / count as f64)),
            Self::Seconds => scaled(value * 1e9, &["ns", "µs", "ms", "s"]),
            Self::Bytes if value < 1e3 => format!("{value} B"),
            Self::Bytes => scaled(value, &["B", "kB", "MB"]),
            Self::Percent => format!("{value:.1}%"),
            Self::Count => value.to_string(),
        }
    }
}

fn scaled(mut value: f64, mut units: &[&str]) -> String {
    while value >= 1e3 && units.len() > 1 {
        (value, units) = (value / 1e3, &units[1..]);
    }
    format!("{} {}", rounded(value), units[0])
}

/// With no more decimals than noise leaves.
fn rounded(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1].iter().filter(|&&bound| value < bound).count();
    format!("{value:.decimals$}")
}

#[derive(Clone, Copy)]
pub enum Target {
    /// None: the line shows Dahu's speed over the other's.
    None,
    /// Dahu's speed over the other's is at least this.
    Speed(f64),
    /// Dahu's figure over the other's is at most this.
    AtMost(f64),
    /// Dahu's figure over the other's is at least this.
    AtLeast(f64),
    /// None: the line shows Dahu's figure over the other's.
    Shown,
}

impl Target {
    fn is_speed(self) -> bool {
        matches!(self, Self::None | Self::Speed(_))
    }

    fn judge(self, ratio: f64) -> Option<(String, bool)> {
        match self {
            Self::None | Self::Shown => None,
            Self::Speed(least) | Self::AtLeast(least) => Some((format!("≥ {least}×"), ratio >= least)),
            Self::AtMost(most) => Some((format!("≤ {most}×"), ratio <= most)),
        }
    }
}

#[derive(Default)]
pub struct Line {
    work: String,
    dahu: String,
    beside: String,
    ratio: String,
    /// The target, and whether it is met.
    verdict: Option<(String, bool)>,
}

impl Line {
    pub fn note(text: String) -> Self {
        Self { work: text, ..Self::default() }
    }

    /// Dahu's figure alone, from one value for each round.
    pub fn alone(work: &str, unit: Unit, dahu: &[f64]) -> Self {
        Self { work: work.into(), dahu: unit.show(median(dahu)), ..Self::default() }
    }

    /// Sets another's values beside Dahu's. The ratio is taken in each round, and its median counts.
    pub fn beside(work: &str, unit: Unit, dahu: &[f64], (name, other): (&str, &[f64]), target: Target) -> Self {
        let ratio = |(dahu, other): (&f64, &f64)| if target.is_speed() { other / dahu } else { dahu / other };
        let ratios: Vec<f64> = dahu.iter().zip(other).map(ratio).collect();
        let [low, middle, high] = [TAIL, 0.5, 1.0 - TAIL].map(|share| rounded(quantile(&ratios, share)));
        let spread = if low == high { String::new() } else { format!(" ({low}–{high})") };
        Self {
            beside: format!("{name}: {}", unit.show(median(other))),
            ratio: format!("{middle}× {}{spread}", if target.is_speed() { "as fast" } else { "as much" }),
            verdict: target.judge(median(&ratios)),
            ..Self::alone(work, unit, dahu)
        }
    }

    /// A line for each peer's time, against the target that goes with its name.
    pub fn times(work: &str, unit: Unit, results: &Results, target: impl Fn(&str) -> Target) -> Vec<Self> {
        Self::for_each_peer(work, unit, results, Series::seconds, target)
    }

    /// A line for each peer's values of another kind.
    pub fn figures(
        work: &str,
        unit: Unit,
        results: &Results,
        values: impl Fn(&Series) -> Vec<f64>,
        target: Target,
    ) -> Vec<Self> {
        Self::for_each_peer(work, unit, results, values, |_| target)
    }

    /// Dahu stands alone where no peer ran.
    fn for_each_peer(
        work: &str,
        unit: Unit,
        (dahu, peers): &Results,
        values: impl Fn(&Series) -> Vec<f64>,
        target: impl Fn(&str) -> Target,
    ) -> Vec<Self> {
        let dahu = values(dahu);
        let line = |peer: &Series| Self::beside(work, unit, &dahu, (&peer.label(), &values(peer)), target(&peer.name));
        if peers.is_empty() { vec![Self::alone(work, unit, &dahu)] } else { peers.iter().map(line).collect() }
    }

    /// Gives it a target that is no ratio.
    pub fn judged(self, target: &str, met: bool) -> Self {
        Self { verdict: Some((target.into(), met)), ..self }
    }

    /// Says why a ratio would mislead.
    pub fn without_ratio(self, remark: &str) -> Self {
        Self { ratio: remark.into(), verdict: None, ..self }
    }

    pub fn markdown(&self, row: &str) -> String {
        let Self { work, dahu, beside, ratio, verdict } = self;
        let (target, met) = match verdict {
            Some((target, met)) => (target.as_str(), if *met { "yes" } else { "**no**" }),
            None => ("", ""),
        };
        format!("{}{} | {dahu} | {beside} | {ratio} | {target} | {met} |\n", prefix(row), work.replace('|', "\\|"))
    }
}

/// How each line of a row starts.
pub fn prefix(row: &str) -> String {
    format!("| `{row}` | ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(target: Target) -> String {
        Line::beside("Work", Unit::Per(1000, "token"), &[1e-5, 2e-5, 1e-5], ("Other", &[3e-5, 2e-5, 2e-5]), target)
            .markdown("row")
    }

    #[test]
    fn a_speed_is_the_median_of_the_rounds() {
        let start = "| `row` | Work | 10.0 ns/token | Other: 20.0 ns/token | 2.00× as fast (1.20–2.80) |";
        assert_eq!(line(Target::Speed(2.0)), format!("{start} ≥ 2× | yes |\n"));
        assert_eq!(line(Target::Speed(2.1)), format!("{start} ≥ 2.1× | **no** |\n"));
    }

    #[test]
    fn a_share_is_dahu_over_the_other() {
        assert!(line(Target::AtMost(0.5)).ends_with("| 0.50× as much (0.37–0.90) | ≤ 0.5× | yes |\n"));
        assert!(line(Target::AtMost(0.4)).ends_with("| **no** |\n"));
    }
}
