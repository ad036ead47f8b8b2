package dev.lundberg.symbolic.internal.code;

/** The routines of {@link CheckedCode} in R. No name of a formula starts with a dot, as these do. */
final class RRoutines {
    private static final String TEXT = """
            # A complex double, and an estimate of its error.
            .Z <- function(value, error, operands = NULL) {
              size <- Mod(value)
              if (!is.finite(size + error)) stop("a step is not finite, or is past the range of a double")
              if (error > 1e-280 + 1e-6 * size) for (x in operands) {
                if (x$size + x$error > 0 && x$size + x$error < 1e-300) stop("a step is below the range of a double")
              }
              `class<-`(list(value = as.complex(value), error = error, size = size), "lundberg")
            }
            `+.lundberg` <- function(a, b) {
              a <- unclass(.z(a)); b <- unclass(.z(b)); s <- a$value + b$value
              exact <- isTRUE(s - a$value == b$value && s - b$value == a$value)
              .Z(s, a$error + b$error + if (exact) 0 else 1.2e-16 * Mod(s))
            }
            `-.lundberg` <- function(a, b) if (missing(b)) .Z(-a$value, a$error) else a + -b
            `*.lundberg` <- function(a, b) {
              a <- unclass(.z(a)); b <- unclass(.z(b))
              .product(a$value * b$value, a$error * b$size + b$error * (a$size + a$error), a, b)
            }
            `/.lundberg` <- function(a, b) {
              a <- unclass(.z(a)); b <- unclass(.z(b))
              if (b$size <= 2 * b$error) stop("the formula divides by 0, or by what doubles cannot tell from 0")
              q <- a$value / b$value
              .product(q, (a$error + Mod(q) * b$error) / (b$size - b$error), a, b)
            }

            # A double stands for its shortest decimal, which it misses unless it has few digits.
            .z <- function(x) {
              if (is.list(x)) return(x)
              if (is.finite(x) && (.isShort(x) || (Mod(x) < 1e15 && x == round(Re(x))))) .Z(x, 0) else .rounded(x)
            }

            .rounded <- function(x) .Z(x, 1.2e-16 * Mod(x) + 2^-1074)

            .isShort <- function(x) Mod(x) < 1e6 && x * 64 == round(Re(x) * 64)

            .product <- function(value, error, a, b) {
              if (a$size + a$error == 0 || b$size + b$error == 0) return(.Z(0, 0))
              exact <- isTRUE(error == 0) && .isShort(a$value) && .isShort(b$value) && .isShort(value)
              .Z(value, if (exact) 0 else error + 2.3e-16 * Mod(value) + 2^-1074, list(a, b))
            }

            .isReal <- function(x) abs(Im(x$value)) <= x$error

            .real <- function(x) {
              if (!.isReal(x)) stop("a number that must be real is ", x$value)
              .Z(Re(x$value), x$error)
            }

            .undefined <- function(x) stop("a function of the formula has no real value at ", Re(x$value))

            .result <- function(x) {
              x <- .real(x)
              if (x$error > 1e-6 * x$size + 1e-12) stop("doubles lose the digits of the formula at these values")
              if (x$size > x$error) Re(x$value) else 0
            }

            # Numbers that differ by less than their errors are equal, unless they have lost their digits.
            .compare <- function(a, b) {
              d <- .real(a - b)
              if (d$size <= d$error && d$error > 1e-320 && d$error < 1e-6 + 1e-12 * a$size) 0 else .compareApart(a, b)
            }

            .compareApart <- function(a, b) {
              d <- .real(a - b)
              if (d$error > 0 && d$error >= d$size) stop("doubles cannot tell which of two numbers is the greater")
              sign(Re(d$value))
            }

            # A number within its error of a cut lies just above it.
            .apply <- function(fun, roundings, ...) {
              arguments <- list(...)
              at <- lapply(arguments, function(x) if (.isReal(x)) as.complex(Re(x$value)) else x$value)
              value <- do.call(fun, at); error <- 0; exact <- value %in% 0:1
              for (i in seq_along(at)) {
                x <- arguments[[i]]
                exact <- exact && x$error == 0 && x$value %in% 0:1
                moved <- function(step) Mod(do.call(fun, replace(at, i, at[[i]] + step)) - value)
                step <- x$error + 1.2e-16 * x$size
                if (x$error > 0) error <- error + max(moved(-step), moved(step))
              }
              if (roundings > 0 && !exact) error <- error + roundings * 1.2e-16 * Mod(value) + 2^-1074
              .Z(value, error, arguments)
            }

            # R's functions warn where they lose their digits.
            .library <- function(fun, roundings, ...) {
              inReals <- function(...) do.call(fun, lapply(list(...), Re))
              withCallingHandlers(
                do.call(.apply, base::c(list(inReals, roundings), lapply(list(...), .real))),
                warning = function(cause) stop(conditionMessage(cause)))
            }

            .exp <- function(x) .apply(base::exp, 4, x)

            .log <- function(x) .apply(base::log, 4, x)

            .sqrt <- function(x) .apply(base::sqrt, if (.isShort(x$value) && .isShort(sqrt(x$value))) 0 else 2, x)

            .power <- function(x, p) {
              raised <- function(x, p) {
                if (Im(x) != 0 || Im(p) != 0) return(exp(p * log(x)))
                size <- Mod(x)^Re(p)
                if (Re(x) < 0 && Re(p) != round(Re(p))) {
                  return(if (size > 1e-300) exp(p * log(x)) else .undefined(.z(x)))
                }
                (if (Re(x) < 0 && Re(p) / 2 != round(Re(p) / 2)) -1 else 1) * size
              }
              if (x$size + x$error == 0 && Re(p$value) > p$error) x else .apply(raised, 4 + min(1000, 2 * p$size), x, p)
            }

            .abs <- function(x) .Z(x$size, x$error + if (Im(x$value) != 0) 2.3e-16 * x$size else 0)

            .re <- function(x) .Z(Re(x$value), x$error)

            .im <- function(x) .Z(Im(x$value), if (Im(x$value) != 0) x$error else 0)

            .floor <- function(x) {
              near <- .Z(round(Re(.real(x)$value)), 0)
              if (x$error > 0.25) .Z(near$value, x$error + 1) else if (.compare(x, near) >= 0) near else near - 1
            }

            .floorApart <- function(x) {
              below <- .floor(x)
              if (below$error > 0 || .compareApart(x, below) >= 0) below else below - 1
            }

            .realErf <- function(x) if (abs(x) < 1e-9) 2 * x / sqrt(base::pi) else sign(x) * pgamma(x^2, 0.5)

            .realErfc <- function(x) 2 * exp(pnorm(-sqrt(2) * x, log.p = TRUE))

            .realPolygamma <- function(n, x) {
              if (x <= 0 && x == round(x)) stop("polygamma has a pole at ", x)
              psigamma(x, n)
            }

            .realBesselj <- function(n, x) besselJ(.inReach(x), n)

            .realBessely <- function(n, x) besselY(.inReach(x), n)

            .inReach <- function(x) if (x <= 1e5) x else stop("R has no Bessel function J or Y past 1e5")

            # x^power Gamma(a, x): Legendre's continued fraction, or else a series (DLMF 8.9.2, 8.7.3).
            .realGammainc <- function(a, x, power = 0) {
              if (x >= max(1, a) || a < -10) {
                rest <- 0
                for (k in 200:1) rest <- k * (k - a) / (x + 2 * k + 1 - a - rest)
                return(exp((a + power) * log(x) - x - log(x + 1 - a - rest)))
              }
              if (a >= 1) return(exp(power * log(x) + lgamma(a) + pgamma(x, a, lower.tail = FALSE, log.p = TRUE)))
              s <- (a + 0:31) * log(x)
              terms <- (-1)^(0:31) / factorial(0:31) * ifelse(s == 0, 1, expm1(s) / s)
              x^power * (.realGammainc(a, 1) - log(x) * sum(terms))
            }

            .realExpint <- function(n, x) .realGammainc(1 - n, x, n - 1)

            .realBesseli <- function(n, x) {
              total <- 0; term <- 1; k <- 0
              while (term > 1e-17 * total) {
                k <- k + 1; total <- total + term; term <- term * x / 2 / k * x / 2 / (n + k)
              }
              exp(n * (log(x) - log(2)) - lgamma(n + 1) + log(total))
            }

            # Half the integral of exp(n t - x cosh t), by the trapezoid rule from its peak.
            .realBesselk <- function(n, x) {
              peak <- asinh(n / x); size <- Mod(complex(real = n, imaginary = x))
              step <- 0.5 / sqrt(size + 6); total <- 1
              for (side in base::c(-step, step)) {
                term <- 1; k <- 0
                while (term > 1e-18) {
                  k <- k + 1
                  term <- exp(n * k * side - 2 * sinh(peak + k * side / 2) * x * sinh(k * side / 2))
                  total <- total + term
                }
              }
              exp(n * peak - size + log(total * step / 2))
            }

            # Weierstrass's iteration on the polynomial as it was written, whose factors lose fewer digits.
            .sharpened <- function(z, error, lead, polynomial) {
              x <- z; e <- error
              for (sweep in 1:100) {
                settled <- TRUE
                for (i in which(error > 1e-14 * Mod(z) & z != 0)) {
                  slope <- lead * prod(x[i] - x[-i])
                  if (slope == 0) next
                  step <- polynomial(.Z(x[i], 0)) / .Z(slope, 0)
                  x[i] <- x[i] - step$value; e[i] <- step$size + step$error + 1.2e-16 * Mod(x[i])
                  settled <- settled && step$size <= step$error + 1e-15 * Mod(x[i])
                }
                if (settled) return(list(z = ifelse(e < error, x, z), error = pmin(e, error)))
              }
              list(z = z, error = error)
            }

            # The outermost on the left (-1) or right (1), inner ones first, or else all. 0 is on either side.
            .roots <- function(polynomial, coefficients, count, side, sign) {
              a <- vapply(coefficients, function(x) Re(.real(x)$value), 0)
              e <- vapply(coefficients, function(x) x$error, 0)
              n <- length(a)
              if (abs(a[n]) <= e[n]) stop("the polynomial loses a degree at these values, so the formula does not hold")
              low <- which(abs(a) > e)[1]
              horner <- function(x) {
                value <- slope <- noise <- 0 * Mod(x)
                for (k in n:1) {
                  slope <- slope * x + value; value <- value * x + a[k]
                  noise <- noise * Mod(x) + e[k] + 1.2e-16 * Mod(value)
                }
                list(step = value / slope, error = (Mod(value) + noise) / Mod(slope) + 1.2e-16 * Mod(x))
              }
              z <- polyroot(a[low:n])
              for (sweep in 1:3) {
                better <- z - horner(z)$step
                z <- ifelse((horner(better)$error < horner(z)$error) %in% TRUE, better, z)
              }
              error <- base::c(rep((e[1] / abs(a[low]))^(1 / (low - 1)), low - 1), horner(z)$error)
              sharp <- .sharpened(base::c(rep(0i, low - 1), z), error, a[n], polynomial)
              z <- sharp$z; error <- sharp$error
              if (!all(is.finite(error))) stop("doubles cannot tell the roots apart at these values")
              before <- vapply(seq_along(z), function(i) {
                sum(ifelse(abs(Re(z - z[i])) > error + error[i], Re(z - z[i]), Im(z - z[i])) > 0)
              }, 0)
              found <- order(before, decreasing = side > 0)
              if (side != 0) {
                beside <- found[side * Re(z[found]) > error[found]]
                found <- base::c(head(which(Mod(z) <= error), max(0, count - length(beside))), beside)
                pair <- tail(found, count + 1)[1:2]
                if (length(found) > count && side * diff(Re(z[pair])) > sum(error[pair])) found <- tail(found, count)
              }
              if (length(found) != count) {
                stop("the formula names ", count, " root(s), but at these values there are ", length(found))
              }
              lapply(found, function(i) .Z(sign * z[i], error[i]))
            }

            # Each row ends with its right-hand side; the inverse carries the errors.
            .solve <- function(entries, n) {
              rows <- matrix(vapply(entries, function(x) x$value, 0i), n, byrow = TRUE)
              errors <- matrix(vapply(entries, function(x) x$error, 0), n, byrow = TRUE) + 2.3e-16 * Mod(rows)
              both <- solve(rows[, 1:n, drop = FALSE], cbind(rows[, n + 1], diag(n)), tol = 0)
              x <- base::c(both[, 1], -1)
              error <- Mod(both[, -1, drop = FALSE]) %*% (Mod(rows %*% x) + errors %*% Mod(x))
              lapply(1:n, function(i) .Z(x[i], error[i]))
            }
            """;

    static final Routines ALL = new Routines(TEXT, "(?<![\\w`])\\.([a-zA-Z]\\w*)");

    private RRoutines() {}
}
