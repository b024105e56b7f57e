//! The race as an SVG bar chart: speed as a multiple of tiny-skia's.

use crate::job::Mode;
use crate::race::{Entry, Heat, Race};

const PANEL_WIDTH: f64 = 300.0;
const BARS_LEFT: f64 = 90.0;
const LONGEST_BAR: f64 = 125.0;
const BAR_HEIGHT: f64 = 11.0;
const HEAT_HEIGHT: f64 = 26.0;
const TITLE_HEIGHT: f64 = 52.0;
const COLORS: [&str; 2] = ["#1f6f9f", "#b4bcc4"];

/// A panel for each mode, side by side.
pub fn svg(race: &Race) -> String {
    let lefts = (0..).map(|number| PANEL_WIDTH * f64::from(number));
    let body: String = race
        .modes
        .iter()
        .zip(lefts)
        .map(|(&mode, left)| panel(race, mode, left))
        .collect();
    let (width, height) = (
        PANEL_WIDTH * race.modes.len().max(2) as f64,
        TITLE_HEIGHT + HEAT_HEIGHT * race.heats.len() as f64 + 6.0,
    );
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='10' fill='#222'>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n\
         <text x='10' y='20' font-size='13'>\
         Speed as a multiple of tiny-skia's, beside the fastest peer. Longer is faster.</text>\n\
         {body}</svg>\n"
    )
}

/// spanfill and its fastest peer, each with its speed.
fn bars(heat: &Heat, mode: Mode) -> [(&Entry, f64); 2] {
    [heat.ours(mode), heat.fastest_peer(mode)]
        .map(|entry| (entry, entry.speed_over(heat.tiny_skia(mode))))
}

fn panel(race: &Race, mode: Mode, left: f64) -> String {
    let speeds = race
        .heats
        .iter()
        .flat_map(|heat| bars(heat, mode))
        .map(|(_, speed)| speed);
    let scale = LONGEST_BAR / speeds.fold(1.0, f64::max);
    let (margin, start) = (left + 10.0, left + BARS_LEFT);
    let mut svg =
        format!("<text x='{margin}' y='43' font-size='13' font-weight='bold'>{mode:?}</text>\n");
    for (number, heat) in race.heats.iter().enumerate() {
        let mut y = TITLE_HEIGHT + HEAT_HEIGHT * number as f64;
        let (scene, middle) = (heat.scene, y + BAR_HEIGHT + 4.0);
        svg += &format!("<text x='{margin}' y='{middle}' font-size='11'>{scene}</text>\n");
        for ((entry, speed), color) in bars(heat, mode).into_iter().zip(COLORS) {
            let length = (speed * scale).round();
            svg += &format!(
                "<rect x='{start}' y='{y}' width='{length}' height='{BAR_HEIGHT}' fill='{color}'/>\
                 <text x='{}' y='{}'>{speed:.1}× {}</text>\n",
                start + length + 4.0,
                y + BAR_HEIGHT - 2.0,
                entry.name,
            );
            y += BAR_HEIGHT;
        }
    }
    svg
}
