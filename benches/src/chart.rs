//! The races as an SVG bar chart: speed as a multiple of tiny-skia's.

use crate::race::{Entry, Heat, Race};

const WIDTH: f64 = 760.0;
const BARS_LEFT: f64 = 120.0;
const LONGEST_BAR: f64 = 510.0;
const BAR_HEIGHT: f64 = 13.0;
const HEAT_HEIGHT: f64 = 34.0;
const TITLE_HEIGHT: f64 = 44.0;
const COLORS: [&str; 2] = ["#1f6f9f", "#b4bcc4"];

pub fn svg(races: &[Race]) -> String {
    let (mut body, mut top) = (String::new(), 0.0);
    for race in races {
        body += &panel(race, top);
        top += TITLE_HEIGHT + HEAT_HEIGHT * race.heats.len() as f64;
    }
    let height = top + 8.0;
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         font-family='sans-serif' font-size='11' fill='#222'>\n\
         <rect width='{WIDTH}' height='{height}' fill='white'/>\n{body}</svg>\n"
    )
}

/// spanfill and its fastest peer, each with its speed.
fn bars(heat: &Heat) -> [(&Entry, f64); 2] {
    [heat.ours(), heat.fastest_peer()].map(|entry| (entry, entry.speed_over(heat.tiny_skia())))
}

fn panel(race: &Race, top: f64) -> String {
    let speeds = race.heats.iter().flat_map(bars).map(|(_, speed)| speed);
    let scale = LONGEST_BAR / speeds.fold(1.0, f64::max);
    let mut svg = format!(
        "<text x='12' y='{}' font-size='14' font-weight='bold'>\
         {:?}: speed as a multiple of tiny-skia's, beside the fastest peer</text>\n",
        top + 28.0,
        race.mode,
    );
    for (number, heat) in race.heats.iter().enumerate() {
        let mut y = top + TITLE_HEIGHT + HEAT_HEIGHT * number as f64;
        let (scene, middle) = (heat.scene, y + BAR_HEIGHT + 4.0);
        svg += &format!("<text x='12' y='{middle}' font-size='13'>{scene}</text>\n");
        for ((entry, speed), color) in bars(heat).into_iter().zip(COLORS) {
            let length = (speed * scale).round();
            svg += &format!(
                "<rect x='{BARS_LEFT}' y='{y}' width='{length}' height='{BAR_HEIGHT}' fill='{color}'/>\
                 <text x='{}' y='{}'>{speed:.1}× {}</text>\n",
                BARS_LEFT + length + 5.0,
                y + BAR_HEIGHT - 2.5,
                entry.name,
            );
            y += BAR_HEIGHT;
        }
    }
    svg
}
