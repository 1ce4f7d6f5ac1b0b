package report

import (
	"fmt"
	"math"
)

// A tint is a pair of colours, as RRGGBB: a fill that is light enough for black text even in grey, and a dark edge.
type tint struct{ fill, edge string }

const (
	// goldenAngle, in degrees, keeps each new hue as far as it can be from those before it.
	goldenAngle = 137.508
	firstHue    = 250
	// huesPerShade is how many hues stay distinct at one lightness. The next ones get another.
	huesPerShade = 8
)

// tintAt returns the palette's colours at an index.
func tintAt(index int) tint {
	shades := [...]struct{ lightness, chroma float64 }{{0.89, 0.075}, {0.835, 0.09}, {0.94, 0.04}}
	shade := shades[index/huesPerShade%len(shades)]
	hue := firstHue + goldenAngle*float64(index)
	return tint{fill: oklch(shade.lightness, shade.chroma, hue), edge: oklch(shade.lightness-0.27, shade.chroma+0.05, hue)}
}

// oklch converts a colour from Björn Ottosson's Oklab space, in which equal lightness looks equal at every hue, to
// sRGB. A colour that sRGB lacks is clipped to it.
func oklch(lightness, chroma, hue float64) string {
	sine, cosine := math.Sincos(hue * math.Pi / 180)
	a, b := chroma*cosine, chroma*sine
	cube := func(x float64) float64 { return x * x * x }
	long := cube(lightness + 0.3963377774*a + 0.2158037573*b)
	medium := cube(lightness - 0.1055613458*a - 0.0638541728*b)
	short := cube(lightness - 0.0894841775*a - 1.2914855480*b)
	channel := func(linear float64) int {
		linear = min(max(linear, 0), 1)
		return int(math.Round(255 * max(1.055*math.Pow(linear, 1/2.4)-0.055, 0)))
	}
	return fmt.Sprintf("%02X%02X%02X",
		channel(4.0767416621*long-3.3077115913*medium+0.2309699292*short),
		channel(-1.2684380046*long+2.6097574011*medium-0.3413193965*short),
		channel(-0.0041960863*long-0.7034186147*medium+1.7076147010*short))
}

// Tint returns the colours of a swatch's tint, as RRGGBB, for pages that are not reports.
func Tint(index int) (fill, edge string) {
	t := tintAt(index)
	return t.fill, t.edge
}
