-- Runs after the manual's lines, with a broken file open. Prints what the editor saw as JSON.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
end

local function session()
  wait_for("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })

  local chosen
  vim.ui.select = function(items, options, choose)
    chosen = options.format_item(items[1])
    choose(items[1], 1)
  end
  vim.lsp.buf.code_action()
  wait_for("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  if vim.lsp.buf.format then
    vim.lsp.buf.format({ timeout_ms = 60000 })
  else
    vim.lsp.buf.formatting_sync(nil, 60000)
  end
  vim.cmd("silent write")
  io.stdout:write(vim.json.encode({ line = found.lnum, byte = found.col, message = found.message, action = chosen }))
end

local succeeded, problem = pcall(session)
if not succeeded then io.stderr:write(problem) end
vim.cmd(succeeded and "qall!" or "cquit")
