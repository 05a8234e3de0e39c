-- A closure that increments a captured variable, called n times.
local function make()
  local count = 0
  return function()
    count = count + 1
    return count
  end
end

local n = ...
local next, last = make(), 0
for _ = 1, n do
  last = next()
end
return last
