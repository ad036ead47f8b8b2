# ψ(5) for 1,000 models with Erlang(2) waits and claims and different premium rates, by Lundberg's client and by actuar.
# Prints the seconds of each, the start of Lundberg's process included, and the greatest relative distance of their values.
# Last come the seconds of the same models as one request.
suppressMessages(library(actuar))
source("examples/clients/lundberg.R")
premiums <- 1.1 + (0:999) / 1000

ours <- system.time({
  lundberg <- lundberg_start("./lundberg")
  values <- vapply(premiums, function(c) {
    lundberg("ruin", wait = "erlang(2, 2)", claims = "erlang(2, 2)", premium = c, u = 5)$value
  }, 0)
  lundberg_stop(lundberg)
})
swept <- system.time({
  lundberg <- lundberg_start("./lundberg")
  table <- lundberg("ruin", wait = "erlang(2, 2)", claims = "erlang(2, 2)", premium = "c", set = list(c = premiums), u = 5)
  lundberg_stop(lundberg)
})
stopifnot(all.equal(table$value, values))
# actuar is right only for a premium rate of 1, so its waits are rescaled.
theirs <- system.time(others <- vapply(premiums, function(c) {
  ruin("Erlang", list(shape = 2, rate = 2), "Erlang", list(shape = 2, rate = 2 / c))(5)
}, 0))
cat(ours[["elapsed"]], theirs[["elapsed"]], max(abs(others / values - 1)), swept[["elapsed"]], "\n")
