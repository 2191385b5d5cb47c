package credit

import (
	"math/big"
	"strconv"
	"strings"
)

// Decimal returns the number that was typed for a float: 0.9 is nine tenths,
// not the binary fraction nearest to it. It returns 0 for NaN and infinities.
func Decimal(value float64) *big.Rat {
	if exact, ok := new(big.Rat).SetString(strconv.FormatFloat(value, 'f', -1, 64)); ok {
		return exact
	}
	return new(big.Rat)
}

// Points returns a wrong answer's share of a question's points, in hundredths
// of a point: the nearest, with halves going up, but never above the cap and
// never full marks. A nil cap is the default.
func Points(share, limit, points *big.Rat) int64 {
	if limit == nil {
		limit = big.NewRat(DefaultCapPercent, 100)
	}
	full := new(big.Rat).Mul(points, big.NewRat(100, 1))
	earned := nearest(new(big.Rat).Mul(share, full))
	capped := floor(new(big.Rat).Mul(limit, full))
	// Full marks are shown rounded too, so stay below what they are shown as.
	return max(0, min(earned, capped, nearest(full)-1))
}

func floor(value *big.Rat) int64 { return new(big.Int).Div(value.Num(), value.Denom()).Int64() }

func nearest(value *big.Rat) int64 { return floor(new(big.Rat).Add(value, big.NewRat(1, 2))) }

// percent shows a share to one decimal. Only 0 and 1 are shown as 0% and 100%.
func percent(share *big.Rat) string {
	tenths := nearest(new(big.Rat).Mul(share, big.NewRat(1000, 1)))
	switch {
	case tenths == 0 && share.Sign() > 0:
		return "under 0.1%"
	case tenths == 1000 && !share.IsInt():
		return "over 99.9%"
	}
	return strings.TrimSuffix(big.NewRat(tenths, 10).FloatString(1), ".0") + "%"
}
