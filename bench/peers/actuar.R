# psi at 1,000 points for Erlang(n) waits and claims with mean 1 and premium 1.1: the seconds it takes, then the values.
# With "process" in place of n: only the values at 0, 1, ..., 10 for n = 2.
suppressMessages(library(actuar))
# At n = 20 it warns that its default 200 iterations did not converge; the values are compared all the same.
options(warn = -1)

# actuar is right only for a premium rate of 1, so time is measured in premium.
solve <- function(n, points) {
  psi <- ruin(claims = "Erlang", par.claims = list(shape = n, rate = n),
              wait = "Erlang", par.wait = list(shape = n, rate = n / 1.1), premium.rate = 1)
  psi(points)
}

argument <- commandArgs(trailingOnly = TRUE)[1]
if (argument == "process") {
  cat(sprintf("%.17g", solve(2, 0:10)), "\n")
} else {
  n <- as.integer(argument)
  points <- (0:999) / 100
  values <- solve(n, points)
  seconds <- replicate(5, {
    start <- Sys.time()
    solve(n, points)
    as.numeric(Sys.time() - start, units = "secs")
  })
  cat(sprintf("%.17g", c(median(seconds), values)), "\n")
}
