import { expect, test } from 'vitest'
import { evaluate } from '../../../src/formats/hcl/evaluate.ts'
import { parseOneExpression } from '../../../src/formats/hcl/syntax/parse.ts'
import { EvaluationError, show, Unknowable } from '../../../src/formats/hcl/values/value.ts'

const run = (source) => show(evaluate(parseOneExpression(source)))
const rows = (text) => text.trim().split('\n')

// A line is an expression and its value. ¤ stands for $, which would start an interpolation here.
const results = String.raw`
1 + 2 * 3 - 8 / 4 % 3  →  5
0.1 + 0.2 == 0.3 && 1 / 3 * 3 == 1  →  true
9007199254740993 * 10 + "1"  →  90071992547409931
-7 % 3  →  -1
!(1 < 2) || 1 == "1"  →  false
true ? 1 : "a"  →  "1"
false ? [][0] : 2  →  2
"¤{1 + 1}"  →  2
"a ¤{~ true} %{ if false }b%{ else }c%{ endif }¤¤{d}"  →  "atrue c¤{d}"
"%{ for i, v in ["a", "b"] }¤{i}¤{v} %{~ endfor }"  →  "0a1b"
[for k, v in { b = 1, a = 2, c = 3 } : k if v < 3]  →  ["a", "b"]
{ for w in ["ab", "ac", "b"] : substr(w, 0, 1) => w... }  →  { "a" = ["ab", "ac"], "b" = ["b"] }
[{ a = [1, 2] }, { a = [3, 4] }][*].a[0]  →  [1, 3]
[{ a = [1, 2] }, { a = [3, 4] }].*.a[0]  →  [1, 2]
[try({}.a, "none"), can([][0]), max([1, 7]...)]  →  ["none", false, 7]
convert({ a = [2, "1", 2] }, map(set(number)))  →  { "a" = [1, 2] }
convert({ a = 1, b = [1] }, object({ b = tuple([string]) }))  →  { "b" = ["1"] }
[tolist([1, "x"]), tomap({ a = true, b = "c" }), tobool("true"), tonumber(null)]  →  [["1", "x"], { "a" = "true", "b" = "c" }, true, null]
[chunklist([1, 2, 3], 2), flatten([[1, [2]], 3]), reverse([1, 2])]  →  [[[1, 2], [3]], [1, 2, 3], [2, 1]]
[coalesce(null, "", 4), coalescelist([], [1]), compact(["", "a", null])]  →  ["4", [1], ["a"]]
[concat([1], ["a"]), distinct([2, 1, 2]), slice([1, 2, 3], 1, 2), sort(["b", 10, 9])]  →  [[1, "a"], [2, 1], [2], ["10", "9", "b"]]
[contains([1], "1"), element([5, 6], 3), length({ a = 1 }), lookup({}, "a", 0), one([])]  →  [false, 6, 1, 0, null]
[keys({ b = 1, a = 2 }), values(merge({ b = 1 }, null, zipmap(["b", "a"], [3, 4])))]  →  [["a", "b"], [4, 3]]
[range(2), range(3, 1), range(0, 0.3, 0.1), alltrue([]), anytrue(["true"]), sum([1, 2.5])]  →  [[0, 1], [3, 2], [0, 0.1, 0.2], true, true, 3.5]
[setunion([2], [1, 2]), setintersection([1, 2], ["2"]), setsubtract([1, 2], [1])]  →  [[1, 2], ["2"], [2]]
setproduct(["y", "x"], [1])  →  [["y", 1], ["x", 1]]
[abs(-1.5), ceil(-1.5), floor(-1.5), log(8, 2), min(3, 2), pow(2, 10), signum(-4)]  →  [1.5, -1, -2, 3, 2, 1024, -1]
[parseint("-fF", 16), parseint("Z", 62), parseint("10000000000000000", 16)]  →  [-255, 61, 18446744073709551616]
[upper("straße"), lower("ÀB"), title("it's o_k now"), strrev("ae\u0301"), strlen("🇳🇴x")]  →  ["STRAßE", "àb", "It'S O_k Now", "éa", 2]
[chomp("a\r\n\n"), indent(1, "a\nb"), join("-", [1], ["b"]), replace("a.b", ".", "¤&"), split("", "ab")]  →  ["a", "a\n b", "1-b", "a¤&b", ["a", "b"]]
[substr("abcde", -3, -1), trim("xaxbx", "x"), trim("x", "x"), trimspace(" a "), trimprefix("ab", "a"), trimsuffix("ab", "")]  →  ["cde", "axb", "", "a", "b", "ab"]
[startswith("ab", "a"), endswith("ab", "a"), strcontains("ab", "b")]  →  [true, false, true]
[regex("(?P<n>\\d+)", "a12"), regexall("[[:alpha:]]", "a1b"), regex_replace("baac", "(a*)", "<¤¤{1}>")]  →  [{ "n" = "12" }, ["a", "b"], "<>b<aa>c<>"]
regexall("(a+)+b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa")  →  []
format("%5.1f|%-3s|%03d|%+d|%X|%e|%q|%t|%v|%#v|%%|%[2]s", 1.26, "a", -7, 1, 255, 1500, "q", true, 0.5, [1])  →  "  1.3|a  |-07|+1|FF|1.500000e+03|\"q\"|true|0.5|[1]|%|a"
formatlist("%s=%d", ["a", "b"], 1)  →  ["a=1", "b=1"]
[base64encode("é"), base64decode("w6k="), urlencode("a/é~*")]  →  ["w6k=", "é", "a%2F%C3%A9~%2A"]
jsonencode({ b = "<", a = [1.0, null] })  →  "{\"a\":[1,null],\"b\":\"\\u003c\"}"
jsondecode("{\"n\": 9007199254740993}").n  →  9007199254740993
csvdecode("a,b\n\"1,\"\"\",\n")  →  [{ "a" = "1,\"", "b" = "" }]
yamldecode("a: &x [1, '2', ~]\nb: *x").b  →  [1, "2", null]
yamlencode({ a = { b = [1, { c = [] }] } })  →  "\"a\":\n  \"b\":\n  - 1\n  - \"c\": []\n"
[md5("abc"), sha1("abc")]  →  ["900150983cd24fb0d6963f7d28e17f72", "a9993e364706816aba3e25717850c26c9cd0d89d"]
[substr(sha256("abc"), 0, 8), substr(sha512("abc"), 0, 8), substr(base64sha256("abc"), 0, 8)]  →  ["ba7816bf", "ddaf35a1", "ungWv48B"]
uuidv5("dns", "www.example.com")  →  "2ed6657d-e927-568b-95e1-2665a8aea6a2"
formatdate("EEE D MMMM YY, H:mm AA 'at' Z", "2024-02-29T00:05:00+05:30")  →  "Thu 29 February 24, 12:05 AM at +05:30"
timeadd("2024-03-01T00:00:00-08:00", "-1h30m")  →  "2024-02-29T22:30:00-08:00"
timecmp("2024-01-01T01:00:00+01:00", "2024-01-01T00:00:00Z")  →  0
[cidrhost("192.0.2.77/24", -2), cidrnetmask("10.0.0.0/9"), cidrsubnet("2001:db8::/32", 16, 255)]  →  ["192.0.2.254", "255.128.0.0", "2001:db8:ff::/48"]
cidrsubnets("192.0.2.0/24", 2, 1)  →  ["192.0.2.0/26", "192.0.2.128/25"]
`

test.each(rows(results.replaceAll('¤', '$')))('%s', (row) => {
  const [source, value] = row.split('  →  ')
  expect(run(source)).toBe(value)
})

test('a heredoc with a dash loses its common indentation', () => {
  expect(run('<<-EOT\n    a\n\n      ${1}\n  EOT')).toBe('"a\\n\\n  1\\n"')
})

test.each(
  rows(`
1 + "a"
[1][1]
toset(["a"])[0]
upper()
upper("a", "b")
tolist([1, true])
{ for v in [1, 1] : v => v }
format("%d", 1.5)
format("%s")
format("a", 1)
range(2000)
parseint("2", 2)
jsondecode("{")
yamldecode("a: !own b")
regex("(", "a")
cidrhost("192.0.2.0/30", 4)
cidrsubnets("192.0.2.0/24", 1, 1, 1)
formatdate("YYYY", "2023-02-29T00:00:00Z")
timeadd("2024-01-01T00:00:00Z", "1d")
uuidv5("other", "a")`),
)('%s fails', (source) => {
  expect(() => run(source)).toThrow(EvaluationError)
})

test.each(
  rows(`
var.a
try(local.a, 1)
file("package.json")
timestamp()
uuidv4()
constructor(1)
index(["a"], "a")
length("abc")
urlencode("a b")
replace("a", "/a/", "b")
1 / 0
1e999 * 1e999
indent(1e12, "a\\nb")
format("%999999999999d", 1)
setproduct(range(1000), range(1000), range(1000))
[for a in range(1000) : [for b in range(1000) : [for c in range(1000) : 1]]]`),
)('%s is unknowable', (source) => {
  expect(() => run(source)).toThrow(Unknowable)
})

test('values that double, and chains without end, run out of budget', () => {
  const doubled = (step) =>
    Array.from({ length: 60 }).reduce((inner) => `[for v in ${inner} : ${step}]`, '["ab"]')
  for (const source of [
    doubled('[v, v]'),
    doubled('"${v}${v}"'),
    doubled('replace(v, "", v)'),
    `1${' + 1'.repeat(50_000)}`,
  ]) {
    expect(() => run(source)).toThrow(Unknowable)
  }
})
