//! The regimes along s/t. The scale is the angle of s + it, which brings ∞ onto the screen.

use std::f64::consts::FRAC_PI_4;

use super::RegimesView;
use crate::algebra::Rational;
use crate::integer::share;
use crate::theorem::Interval;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::theme::Role;

const TICKS: [f64; 15] =
    [0.0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 3.0, 5.0, 10.0, f64::INFINITY];
/// By how much one zoom narrows the line.
const NARROWING: f64 = 3.0;

fn angle(Rational { numerator: s, denominator: t }: &Rational) -> f64 {
    if s > t { 2.0 * FRAC_PI_4 - share(t, s).atan() } else { share(s, t).atan() }
}

fn angles(interval: &Interval) -> (f64, f64) {
    (interval.lower.approximation.atan(), interval.upper.approximation.atan())
}

/// The angles that the line shows.
pub struct Angles {
    start: f64,
    length: f64,
    /// The angle of the pair in view.
    here: f64,
    /// The zoom at which no more regimes would come into view.
    pub deepest: u32,
}

impl Angles {
    /// The pair's side of 1, narrowed `zoom` times towards the nearest pile-up there, or else towards the pair.
    pub fn of(view: &RegimesView, zoom: u32) -> Option<Self> {
        let atlas = view.results.atlas()?;
        let pair = &atlas.ratio_of(view.results.point.as_ref()?)?;
        let here = angle(pair);
        let first = if pair.numerator > pair.denominator { FRAC_PI_4 } else { 0.0 };
        let slivers = atlas.left_open().map(angles);
        let on_this_side = slivers.filter(|(from, _)| (first..first + FRAC_PI_4).contains(from));
        let nearest = on_this_side.min_by(|a, b| (a.0 - here).abs().total_cmp(&(b.0 - here).abs()));
        let (centre, narrowest) =
            nearest.map_or((here, 0.02), |(from, to)| (from.midpoint(to), 4.0 * (to - from)));
        let deepest = (FRAC_PI_4 / narrowest.max(1e-12)).log(NARROWING) as u32;
        let length = FRAC_PI_4 / NARROWING.powi(zoom.min(deepest) as i32);
        let start = (centre - length / 2.0).min(first + FRAC_PI_4 - length).max(first);
        Some(Self { start, length, here, deepest })
    }

    /// Round values of s/t, with their names.
    fn ticks(&self, width: usize) -> Vec<(f64, String)> {
        let low = self.start.tan();
        let high = (self.start + self.length).tan();
        if self.length == FRAC_PI_4 || high > 100.0 {
            return TICKS
                .map(|tick| (tick, if tick.is_finite() { tick.to_string() } else { "∞".into() }))
                .into();
        }
        let rough = (high - low) * 14.0 / width as f64;
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|step| *step >= rough)
            .unwrap_or(10.0 * power);
        let places = (-step.log10()).ceil().max(0.0) as usize;
        let ticks = ((low / step).ceil() as u64..)
            .map(|count| count as f64 * step)
            .take(width)
            .take_while(|tick| *tick <= high);
        ticks.map(|tick| (tick, format!("{tick:.places$}"))).collect()
    }
}

pub fn draw(view: &RegimesView, pen: &mut Pen) {
    let panel = view.number_line;
    let letters = view.results.attempt().and_then(|(source, _)| source.letters());
    let area =
        pen.panel(panel, &letters.map(|[s, t]| format!("{s}/{t}")).unwrap_or_default(), false);
    let width = usize::from(area.width);
    let (Some(atlas), Some(window), 2..) =
        (view.results.atlas(), Angles::of(view, view.zoom), width)
    else {
        return pen.put(area, 0, 0, "─".repeat(width), Role::Quiet);
    };
    let column = |angle: f64| ((angle - window.start) / window.length * (width - 1) as f64).round();
    let on_line = |column: f64| (0.0..width as f64).contains(&column).then_some(column as usize);
    let here = column(window.here);
    match on_line(here) {
        Some(here) => pen.put(area, here, 1, "▲", Role::Contrast),
        None if here < 0.0 => pen.put(area, 0, 1, "◂", Role::Contrast),
        None => pen.put(area, width - 1, 1, "▸", Role::Contrast),
    }
    for (tick, name) in window.ticks(width) {
        let (name, Some(at)) = (pen.theme.spell(&name), on_line(column(tick.atan()))) else {
            continue;
        };
        let length = name.chars().count();
        let x = at.saturating_sub(length / 2).min(width.saturating_sub(length));
        if pen.is_free(area, x, 1, length) {
            pen.put(area, x, 1, name, Role::Quiet);
        }
    }
    // Whatever no regime is wide enough to cover stays as a crowd.
    pen.put(area, 0, 0, "▒".repeat(width), Role::Quiet);
    let place = |interval| {
        let (from, to) = angles(interval);
        let [from, to] = [from, to].map(|end| (column(end) + 0.5).clamp(0.0, width as f64));
        (
            if from < 1.0 { 0 } else { from as usize },
            if to >= width as f64 - 0.5 { width } else { to as usize },
        )
    };
    for (from, to) in atlas.left_open().map(place) {
        pen.put(area, from, 0, "∙".repeat(to.saturating_sub(from)), Role::Quiet);
    }
    let current = view.results.applying.slot.ready().and_then(|all| all.first()).map(|own| own.row);
    for (index, row) in atlas.rows.iter().enumerate() {
        let (Some((from, to)), label) = (row.interval().map(place), &row.label) else { continue };
        // A label always has a bar before it, so that two never read as one.
        if let Some(room) = to.checked_sub(from + 1).filter(|room| *room >= label.len()) {
            let role = if current == Some(index) { Role::Selected } else { Role::Fill(index) };
            pen.put(area, from, 0, format!("├{label:─^room$}"), role);
        }
    }
    let hint = if view.zoom < window.deepest {
        "▒ too narrow to name; + zooms in"
    } else {
        "∙ left open; - zooms out"
    };
    pen.caption(panel, hint, true);
}
