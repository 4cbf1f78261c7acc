//! A cactus plot as SVG: the time limit that each solver needs to solve so many instances.

use std::fmt::{self, Write};

use super::standings::Standings;

// The plot's frame, in pixels. The legend is to its right.
const LEFT: f64 = 60.0;
const RIGHT: f64 = 620.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 400.0;
const LEGEND_LINE: f64 = 22.0;
const CHAR_WIDTH: f64 = 8.0;

/// Colours that colour-blind readers can tell apart.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];

pub(crate) fn draw(standings: &Standings) -> Result<String, fmt::Error> {
    let runs = standings.heats.iter().flatten().flatten();
    let (limit, count) =
        (runs.map(|run| run.limit).fold(0.0, f64::max), standings.heats.len() as f64);
    let x = |solved: f64| LEFT + (RIGHT - LEFT) * solved / count;
    let y = |seconds: f64| BOTTOM - (BOTTOM - TOP) * seconds / limit;
    let longest = standings.contestants.iter().map(|name| name.len()).max().unwrap_or_default();
    let (width, height) = (RIGHT + 70.0 + CHAR_WIDTH * longest as f64, BOTTOM + 55.0);

    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='13'>\n\
         <rect width='100%' height='100%' fill='white'/>\n"
    );
    for (solved, label) in ticks(count, 1.0) {
        writeln!(svg, "<path d='M{:.1} {TOP}V{BOTTOM}' stroke='#e4e4e4'/>", x(solved))?;
        text(&mut svg, (x(solved), BOTTOM + 18.0), "middle", &label)?;
    }
    for (seconds, label) in ticks(limit, 0.001) {
        writeln!(svg, "<path d='M{LEFT} {:.1}H{RIGHT}' stroke='#e4e4e4'/>", y(seconds))?;
        text(&mut svg, (LEFT - 8.0, y(seconds) + 4.0), "end", &label)?;
    }
    writeln!(svg, "<path d='M{LEFT} {TOP}V{BOTTOM}H{RIGHT}' fill='none' stroke='#444'/>")?;
    let caption = format!("Instances solved, of {count} (further right is better)");
    text(&mut svg, ((LEFT + RIGHT) / 2.0, BOTTOM + 42.0), "middle", &caption)?;
    svg.push_str("<g transform='rotate(-90)'>");
    text(&mut svg, (-(TOP + BOTTOM) / 2.0, 18.0), "middle", "Seconds for each instance")?;
    svg.push_str("</g>\n");

    for (index, name) in standings.contestants.iter().enumerate() {
        let style =
            format!("fill='none' stroke='{}' stroke-width='2'", COLOURS[index % COLOURS.len()]);
        write!(svg, "<path {style} stroke-linejoin='round' d='M{LEFT} {BOTTOM}")?;
        let mut solved = 0.0;
        for (seconds, share) in solved_runs(standings, index) {
            solved += share;
            write!(svg, "V{:.1}H{:.1}", y(seconds), x(solved))?;
        }
        let legend = TOP + 10.0 + LEGEND_LINE * index as f64;
        writeln!(svg, "V{TOP}M{} {legend}h24'/>", RIGHT + 20.0)?;
        text(&mut svg, (RIGHT + 52.0, legend + 4.0), "start", name)?;
    }
    Ok(svg + "</svg>\n")
}

/// Times in rising order, each with the share of an instance that its seed stands for.
fn solved_runs(standings: &Standings, contestant: usize) -> Vec<(f64, f64)> {
    let mut points = Vec::new();
    for runs in standings.heats.iter().map(|heat| &heat[contestant]) {
        let solved = runs.iter().filter(|run| run.is_solved());
        points.extend(solved.map(|run| (run.seconds, 1.0 / runs.len() as f64)));
    }
    points.sort_by(|one, other| one.0.total_cmp(&other.0));
    points
}

/// At most eleven round numbers from 0 to `end`, with their labels.
fn ticks(end: f64, least_step: f64) -> impl Iterator<Item = (f64, String)> {
    let mut steps =
        (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * least_step * 10f64.powi(power)));
    let step = steps.find(|step| end / step <= 10.0).unwrap_or(end);
    let values = (0..).map(move |index| (f64::from(index) * step * 1000.0).round() / 1000.0);
    values.take_while(move |&value| value <= end).map(|value| (value, value.to_string()))
}

fn text(svg: &mut String, (x, y): (f64, f64), anchor: &str, text: &str) -> fmt::Result {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(svg, "<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{text}</text>")
}
