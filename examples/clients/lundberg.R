# Lundberg from R, through one `lundberg batch` process. It needs jsonlite, and a system with named pipes.
#
#   source("lundberg.R")
#   lundberg <- lundberg_start("path/to/lundberg")
#   lundberg("ruin", wait = "exp(1)", claims = "erlang(2, 2)", premium = 1.2, u = c(0, 5, 10))  # a data frame
#   lundberg("ruin", wait = "exp(lambda)", claims = "exp(beta)", premium = "c")                 # a formula
#   lundberg_stop(lundberg)
#
# A named argument is an option, with _ for -. A vector gives several values, TRUE is a flag, a named list is for `set` or
# `threshold`, and a model file or an expression has no name. Notes become messages, and a refusal is a lundberg_refusal.

lundberg_start <- function(launcher = Sys.getenv("LUNDBERG", "lundberg")) {
  if (!nzchar(Sys.which(launcher))) stop("there is no launcher at ", launcher)
  path <- tempfile("lundberg")
  close(fifo(path, "w+"))
  # The shell sees only these two paths. Every argument goes as JSON.
  requests <- pipe(paste("exec", shQuote(path.expand(launcher)), "batch >", shQuote(path)), "w")
  replies <- fifo(path, "r", blocking = TRUE)
  unlink(path)
  count <- 0
  function(...) {
    count <<- count + 1
    words <- jsonlite::toJSON(lundberg_words(list(...)))
    writeLines(paste0('{"id":', count, ',"args":', words, "}"), requests, useBytes = TRUE)
    flush(requests)
    # The reply to a request that was interrupted is passed over.
    repeat {
      line <- readLines(replies, 1, encoding = "UTF-8")
      if (length(line) == 0) stop("the Lundberg process has ended")
      reply <- jsonlite::parse_json(line)
      if (isTRUE(reply$id == count)) break
    }
    if (grepl('"value":-?[0-9.]+e-?(30[89]|3[1-9][0-9]|[4-9][0-9]{2}|[0-9]{4})', line, perl = TRUE)) {
      warning('a value is outside the range of a double; format = "csv" keeps it')
    }
    lundberg_value(reply)
  }
}

lundberg_stop <- function(lundberg) {
  close(environment(lundberg)$requests)
  close(environment(lundberg)$replies)
}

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
