-- Drives plumbdoc from a headless Neovim, with the set-up from the manual, and writes what it saw as JSON.
local seen = {}

local function wait_for(condition)
  assert(vim.wait(60000, condition, 20), 'timed out: ' .. debug.traceback())
end

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, 60000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function at(line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  return vim.lsp.util.make_position_params(0, 'utf-16')
end

local function apply(edit)
  vim.lsp.util.apply_workspace_edit(edit, 'utf-16')
end

local function main()
  vim.cmd('edit content/docs/a.mdx')
  local page = vim.api.nvim_get_current_buf()
  vim.api.nvim_buf_set_lines(0, 7, 8, true, { '🎉 [keys](/docs/setpu#keys)' })
  wait_for(function() return #vim.diagnostic.get(page) == 1 end)
  local finding = vim.diagnostic.get(page)[1]
  seen.code = finding.code
  seen.underlined = vim.fn.getline(8):sub(finding.col + 1, finding.end_col)

  local here = at(8, finding.col)
  local range = { start = here.position, ['end'] = here.position }
  apply(ask('textDocument/codeAction', { textDocument = here.textDocument, range = range, context = { diagnostics = {} } })[1].edit)
  wait_for(function() return #vim.diagnostic.get(page) == 0 end)
  seen.fixed = vim.fn.getline(8)

  seen.anchors = vim.tbl_map(function(item) return item.label end, ask('textDocument/completion', at(8, #seen.fixed - 5)))
  seen.hover = ask('textDocument/hover', at(8, 7)).contents.value
  vim.lsp.util.jump_to_location(ask('textDocument/definition', at(8, 7)), 'utf-16')
  seen.target = vim.fn.getline('.')

  wait_for(function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  apply(ask('textDocument/rename', vim.tbl_extend('keep', { newName = 'Tokens' }, at(8, 4))))
  -- Neovim sends a buffer's last changes before a request from that buffer.
  vim.api.nvim_set_current_buf(page)
  local folder = vim.fn.getcwd() .. '/content/docs/'
  local files = { { oldUri = vim.uri_from_fname(folder .. 'setup.mdx'), newUri = vim.uri_from_fname(folder .. 'install.mdx') } }
  apply(ask('workspace/willRenameFiles', { files = files }))
  vim.cmd('wall')
  os.rename(folder .. 'setup.mdx', folder .. 'install.mdx')
end

local ok, failure = pcall(main)
seen.failure = not ok and tostring(failure) or nil
vim.fn.writefile({ vim.json.encode(seen) }, vim.env.SEEN)
vim.cmd('qall!')
