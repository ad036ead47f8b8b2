# Lundberg from R, through one `lundberg batch` process. It needs jsonlite, and a Unix shell.
#
#   source("lundberg.R")
#   lundberg <- lundberg_start("path/to/lundberg")
#   lundberg("ruin", wait = "exp(1)", claims = "erlang(2, 2)", premium = 1.2, u = c(0, 5, 10))  # a data frame
#   lundberg("ruin", wait = "exp(lambda)", claims = "exp(beta)", premium = "c")                 # a formula
#   lundberg_stop(lundberg)
#
# A named argument is an option, with _ for -. A vector gives several values, TRUE is a flag, a named list is for `set` or
# `threshold`, and a model file or an expression has no name. Notes become messages, and a refusal is a lundberg_refusal.
# An interrupt stops the work of its request, and the next call starts a new process.

lundberg_start <- function(launcher = Sys.getenv("LUNDBERG", "lundberg")) {
  if (!nzchar(Sys.which(launcher))) stop("there is no launcher at ", launcher)
  folder <- getwd()
  process <- lundberg_launch(launcher, folder)
  function(...) {
    words <- lundberg_words(list(...))
    # In the C locale, which R also takes for one that is not installed, a letter such as lambda is bytes of no known encoding.
    if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) Encoding(words) <- ifelse(validUTF8(words), "UTF-8", Encoding(words))
    request <- paste0('{"args":', jsonlite::toJSON(words), "}")
    if (process$owes_reply || lundberg_has_ended(process)) {
      lundberg_end(process)
      process <<- lundberg_launch(launcher, folder)
    }
    line <- lundberg_ask(process, request)
    reply <- jsonlite::parse_json(line)
    if (grepl('"value":-?[0-9.]+e-?(30[89]|3[1-9][0-9]|[4-9][0-9]{2}|[0-9]{4})', line, perl = TRUE)) {
      warning('a value is outside the range of a double; format = "csv" keeps it')
    }
    lundberg_value(reply)
  }
}

lundberg_stop <- function(lundberg) lundberg_end(environment(lundberg)$process)

# R cannot be interrupted while it reads a pipe, so the replies go to a file. The process ignores the Ctrl-C that a terminal
# or Jupyter sends to all of R's group. The shell sees only paths: every argument goes as JSON.
lundberg_launch <- function(launcher, folder) {
  process <- new.env()
  process$files <- tempfile("lundberg", tmpdir = tempdir(check = TRUE))
  process$owes_reply <- FALSE
  dir.create(process$files)
  for (name in c("pid", "replies", "ended")) process[[name]] <- file.path(process$files, name)
  file.create(process$replies)
  batch <- 'echo $$ >"$1"; exec 2>&3 3>&-; cd "$2" && exec "$0" batch'
  process$requests <- pipe(paste(
    "trap '' INT; exec 3>&2 2>/dev/null; sh -c",
    paste(shQuote(c(batch, path.expand(launcher), process$pid, folder)), collapse = " "),
    ">>", shQuote(process$replies), "; : >", shQuote(process$ended)
  ), "w")
  process
}

lundberg_has_ended <- function(process) file.exists(process$ended) || !file.exists(process$replies)

# The pauses grow with the wait, so that they add little to it.
lundberg_await <- function(process, is_ready) {
  pause <- 1e-4
  while (!is_ready()) {
    if (lundberg_has_ended(process) && !is_ready()) stop("the Lundberg process has ended")
    Sys.sleep(pause)
    pause <- min(1.1 * pause, 0.05)
  }
}

lundberg_ask <- function(process, request) {
  process$owes_reply <- TRUE
  # Work that was interrupted is no longer wanted, and its late reply would be taken for that of the next request.
  on.exit(if (process$owes_reply) lundberg_end(process))
  lundberg_await(process, function() isTRUE(file.size(process$pid) > 0))
  writeLines(request, process$requests, useBytes = TRUE)
  flush(process$requests)
  replies <- file(process$replies, "rb")
  on.exit(close(replies), add = TRUE)
  lundberg_await(process, function() {
    size <- file.size(process$replies)
    if (!isTRUE(size > 0)) return(FALSE)
    seek(replies, size - 1)
    identical(readBin(replies, "raw"), charToRaw("\n"))
  })
  seek(replies, 0)
  line <- rawToChar(readBin(replies, "raw", file.size(process$replies)))
  Encoding(line) <- "UTF-8"
  file.create(process$replies)
  process$owes_reply <- FALSE
  line
}

lundberg_end <- function(process) suspendInterrupts({
  requests <- process$requests
  process$requests <- NULL
  if (!is.null(requests)) {
    if (!file.exists(process$ended) && isTRUE(file.size(process$pid) > 0)) {
      tools::pskill(as.integer(readLines(process$pid)), tools::SIGKILL)
    }
    try(suppressWarnings(close(requests)), silent = TRUE)
    unlink(process$files, recursive = TRUE)
  }
})

lundberg_words <- function(arguments) {
  text <- function(value) {
    if (anyNA(value)) stop("an argument is NA")
    # sprintf writes a decimal point, whatever the option OutDec says.
    words <- if (inherits(value, "lundberg_formula")) value$text else if (is.numeric(value)) sprintf("%.15g", value) else value
    paste(words, collapse = ",")
  }
  options <- if (is.null(names(arguments))) rep("", length(arguments)) else names(arguments)
  unlist(Map(function(name, value) {
    option <- paste0("--", gsub("_", "-", name, fixed = TRUE))
    if (name == "") text(value)
    else if (is.null(value) || isFALSE(value)) NULL
    else if (isTRUE(value)) option
    else if (is.list(value)) paste0(option, "=", names(value), if (name == "set") "=" else ": ", vapply(value, text, ""))
    else paste0(option, "=", text(value))
  }, options, arguments), use.names = FALSE)
}

lundberg_value <- function(reply) {
  for (note in reply$notes) message("note: ", note)
  if (reply$status != 0) stop(errorCondition(reply$error, status = reply$status, class = "lundberg_refusal"))
  if (!is.null(reply$formula)) return(structure(reply$formula[c("text", "latex")], class = "lundberg_formula"))
  if (is.null(reply$table)) return(reply$text)
  column <- function(name) unlist(lapply(reply$table, function(row) if (is.null(row[[name]])) NA else row[[name]]))
  list2DF(sapply(names(reply$table[[1]]), column, simplify = FALSE))
}

print.lundberg_formula <- function(x, ...) cat(x$text, "\n", sep = "")

# Jupyter's R kernel typesets what this method gives.
repr_latex.lundberg_formula <- function(obj, ...) gsub("\\allowbreak", "", obj$latex, fixed = TRUE)
if (isNamespaceLoaded("repr")) {
  registerS3method("repr_latex", "lundberg_formula", repr_latex.lundberg_formula, asNamespace("repr"))
}
