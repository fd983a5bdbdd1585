//! A curve with several points to the pixel, as one bar per pixel column. That looks like the
//! stroked line, and takes far fewer triangles.

use egui::{Color32, Mesh, Pos2, Rangef, Rect};

/// Whether most of the pixel columns that `points` cross hold two of them.
pub fn is_dense(points: &[[f64; 2]], seconds_per_pixel: f64) -> bool {
    let [first, .., last] = points else { return false };
    points.len() as f64 > 1.5 * (last[0] - first[0]) / seconds_per_pixel + 8.0
}

pub fn mesh(mut points: impl ExactSizeIterator<Item = Pos2>, width: f32, colour: Color32) -> Mesh {
    let mut mesh = Mesh::default();
    mesh.reserve_vertices(2 * points.len() + 4);
    mesh.reserve_triangles(points.len() + 2);
    let Some(mut last) = points.next() else { return mesh };
    let mut draw = |x: f32, heights: Rangef| {
        mesh.add_colored_rect(
            Rect::from_x_y_ranges(x..=x + 1.0, heights.expand(width / 2.0)),
            colour,
        );
    };
    let mut column = last.x.floor();
    let mut heights = Rangef::point(last.y);
    let reach = |heights: Rangef, y: f32| Rangef::new(heights.min.min(y), heights.max.max(y));
    for point in points {
        while point.x >= column + 1.0 {
            let share = (column + 1.0 - last.x) / (point.x - last.x);
            let crossing = egui::lerp(last.y..=point.y, share);
            draw(column, reach(heights, crossing));
            column += 1.0;
            heights = Rangef::point(crossing);
        }
        last = point;
        heights = reach(heights, point.y);
    }
    draw(column, heights);
    mesh
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_spike_keeps_its_height_and_a_pause_is_bridged() {
        let points = [pos2(0.2, 50.0), pos2(0.5, 10.0), pos2(0.9, 50.0), pos2(3.5, 50.0)];
        let mesh = mesh(points.into_iter(), 2.0, Color32::RED);
        let bars: Vec<_> = mesh
            .vertices
            .chunks(4)
            .map(|corners| [corners[0].pos.x, corners[0].pos.y, corners[3].pos.y])
            .collect();
        assert_eq!(
            bars,
            [[0.0, 9.0, 51.0], [1.0, 49.0, 51.0], [2.0, 49.0, 51.0], [3.0, 49.0, 51.0]]
        );
    }
}
