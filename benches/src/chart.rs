//! The races as an SVG bar chart: speed as a multiple of tiny-skia's.

use crate::race::{Entry, Heat, Race};

const PANEL_WIDTH: f64 = 300.0;
const BARS_LEFT: f64 = 90.0;
const LONGEST_BAR: f64 = 125.0;
const BAR_HEIGHT: f64 = 11.0;
const HEAT_HEIGHT: f64 = 26.0;
const TITLE_HEIGHT: f64 = 52.0;
const COLORS: [&str; 2] = ["#1f6f9f", "#b4bcc4"];

/// A panel for each race, side by side.
pub fn svg(races: &[Race]) -> String {
    let lefts = (0..).map(|number| PANEL_WIDTH * f64::from(number));
    let body: String = races
        .iter()
        .zip(lefts)
        .map(|(race, left)| panel(race, left))
        .collect();
    let heats = races.iter().map(|race| race.heats.len()).max().unwrap_or(0);
    let (width, height) = (
        PANEL_WIDTH * races.len().max(2) as f64,
        TITLE_HEIGHT + HEAT_HEIGHT * heats as f64 + 6.0,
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
fn bars(heat: &Heat) -> [(&Entry, f64); 2] {
    [heat.ours(), heat.fastest_peer()].map(|entry| (entry, entry.speed_over(heat.tiny_skia())))
}

fn panel(race: &Race, left: f64) -> String {
    let speeds = race.heats.iter().flat_map(bars).map(|(_, speed)| speed);
    let scale = LONGEST_BAR / speeds.fold(1.0, f64::max);
    let (margin, start) = (left + 10.0, left + BARS_LEFT);
    let mut svg = format!(
        "<text x='{margin}' y='43' font-size='13' font-weight='bold'>{:?}</text>\n",
        race.mode,
    );
    for (number, heat) in race.heats.iter().enumerate() {
        let mut y = TITLE_HEIGHT + HEAT_HEIGHT * number as f64;
        let (scene, middle) = (heat.scene, y + BAR_HEIGHT + 4.0);
        svg += &format!("<text x='{margin}' y='{middle}' font-size='11'>{scene}</text>\n");
        for ((entry, speed), color) in bars(heat).into_iter().zip(COLORS) {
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
