// \0rolldown/runtime.js
var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __getProtoOf = Object.getPrototypeOf;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __commonJSMin = (cb, mod) => () => (mod || (cb((mod = { exports: {} }).exports, mod, mod.exports), cb = null), mod.exports);
var __exportAll = (all, flags) => {
	let target = Object.setPrototypeOf({}, null);
	for (var name in all) __defProp(target, name, {
		get: all[name],
		enumerable: true
	});
	if (!(flags & 1)) __defProp(target, Symbol.toStringTag, { value: "Module" });
	return flags & 2 ? target : Object.preventExtensions(target);
};
var __copyProps = (to, from, except, desc) => {
	if (from && typeof from === "object" || typeof from === "function") {
		for (let key of __getOwnPropNames(from)) if (!__hasOwnProp.call(to, key) && key !== except) {
			desc = __getOwnPropDesc(from, key);
			__defProp(to, key, {
				get: desc && desc.get && !desc.configurable ? desc.get : () => from[key],
				enumerable: !desc || desc.enumerable
			});
		}
	}
	return to;
};
var __toESM = (mod, isNodeMode, target) => (target = mod != null ? __create(__getProtoOf(mod)) : {}, __copyProps(isNodeMode || !mod || !mod.__esModule || !__hasOwnProp.call(mod, "default") ? __defProp(target, "default", {
	value: mod,
	enumerable: true
}) : target, mod));
let node_events = require("node:events");
let node_child_process = require("node:child_process");
let node_path = require("node:path");
let node_fs = require("node:fs");
let node_url = require("node:url");
// node_modules/picocolors/picocolors.js
var require_picocolors = __commonJSMin(((exports, module) => {
	let p = process || {};
	let argv = p.argv || [];
	let env = p.env || {};
	let isColorSupported = !(!!env.NO_COLOR || argv.includes("--no-color")) && (!!env.FORCE_COLOR || argv.includes("--color") || p.platform === "win32" || (p.stdout || {}).isTTY && env.TERM !== "dumb" || !!env.CI);
	let formatter = (open, close, replace = open) => (input) => {
		let string = "" + input, index = string.indexOf(close, open.length);
		return ~index ? open + replaceClose(string, close, replace, index) + close : open + string + close;
	};
	let replaceClose = (string, close, replace, index) => {
		let result = "", cursor = 0;
		do {
			result += string.substring(cursor, index) + replace;
			cursor = index + close.length;
			index = string.indexOf(close, cursor);
		} while (~index);
		return result + string.substring(cursor);
	};
	let createColors = (enabled = isColorSupported) => {
		let f = enabled ? formatter : () => String;
		return {
			isColorSupported: enabled,
			reset: f("\x1B[0m", "\x1B[0m"),
			bold: f("\x1B[1m", "\x1B[22m", "\x1B[22m\x1B[1m"),
			dim: f("\x1B[2m", "\x1B[22m", "\x1B[22m\x1B[2m"),
			italic: f("\x1B[3m", "\x1B[23m"),
			underline: f("\x1B[4m", "\x1B[24m"),
			inverse: f("\x1B[7m", "\x1B[27m"),
			hidden: f("\x1B[8m", "\x1B[28m"),
			strikethrough: f("\x1B[9m", "\x1B[29m"),
			black: f("\x1B[30m", "\x1B[39m"),
			red: f("\x1B[31m", "\x1B[39m"),
			green: f("\x1B[32m", "\x1B[39m"),
			yellow: f("\x1B[33m", "\x1B[39m"),
			blue: f("\x1B[34m", "\x1B[39m"),
			magenta: f("\x1B[35m", "\x1B[39m"),
			cyan: f("\x1B[36m", "\x1B[39m"),
			white: f("\x1B[37m", "\x1B[39m"),
			gray: f("\x1B[90m", "\x1B[39m"),
			bgBlack: f("\x1B[40m", "\x1B[49m"),
			bgRed: f("\x1B[41m", "\x1B[49m"),
			bgGreen: f("\x1B[42m", "\x1B[49m"),
			bgYellow: f("\x1B[43m", "\x1B[49m"),
			bgBlue: f("\x1B[44m", "\x1B[49m"),
			bgMagenta: f("\x1B[45m", "\x1B[49m"),
			bgCyan: f("\x1B[46m", "\x1B[49m"),
			bgWhite: f("\x1B[47m", "\x1B[49m"),
			blackBright: f("\x1B[90m", "\x1B[39m"),
			redBright: f("\x1B[91m", "\x1B[39m"),
			greenBright: f("\x1B[92m", "\x1B[39m"),
			yellowBright: f("\x1B[93m", "\x1B[39m"),
			blueBright: f("\x1B[94m", "\x1B[39m"),
			magentaBright: f("\x1B[95m", "\x1B[39m"),
			cyanBright: f("\x1B[96m", "\x1B[39m"),
			whiteBright: f("\x1B[97m", "\x1B[39m"),
			bgBlackBright: f("\x1B[100m", "\x1B[49m"),
			bgRedBright: f("\x1B[101m", "\x1B[49m"),
			bgGreenBright: f("\x1B[102m", "\x1B[49m"),
			bgYellowBright: f("\x1B[103m", "\x1B[49m"),
			bgBlueBright: f("\x1B[104m", "\x1B[49m"),
			bgMagentaBright: f("\x1B[105m", "\x1B[49m"),
			bgCyanBright: f("\x1B[106m", "\x1B[49m"),
			bgWhiteBright: f("\x1B[107m", "\x1B[49m")
		};
	};
	module.exports = createColors();
	module.exports.createColors = createColors;
}));
// package.json
var version = "0.1.0";
// node_modules/picomatch/lib/constants.js
var require_constants = __commonJSMin(((exports, module) => {
	const WIN_SLASH = "\\\\/";
	const WIN_NO_SLASH = `[^${WIN_SLASH}]`;
	const DEFAULT_MAX_EXTGLOB_RECURSION = 0;
	const DOT_LITERAL = "\\.";
	const PLUS_LITERAL = "\\+";
	const QMARK_LITERAL = "\\?";
	const SLASH_LITERAL = "\\/";
	const ONE_CHAR = "(?=.)";
	const QMARK = "[^/]";
	const END_ANCHOR = `(?:${SLASH_LITERAL}|$)`;
	const START_ANCHOR = `(?:^|${SLASH_LITERAL})`;
	const DOTS_SLASH = `${DOT_LITERAL}{1,2}${END_ANCHOR}`;
	const POSIX_CHARS = {
		DOT_LITERAL,
		PLUS_LITERAL,
		QMARK_LITERAL,
		SLASH_LITERAL,
		ONE_CHAR,
		QMARK,
		END_ANCHOR,
		DOTS_SLASH,
		NO_DOT: `(?!${DOT_LITERAL})`,
		NO_DOTS: `(?!${START_ANCHOR}${DOTS_SLASH})`,
		NO_DOT_SLASH: `(?!${DOT_LITERAL}{0,1}${END_ANCHOR})`,
		NO_DOTS_SLASH: `(?!${DOTS_SLASH})`,
		QMARK_NO_DOT: `[^.${SLASH_LITERAL}]`,
		STAR: `${QMARK}*?`,
		START_ANCHOR,
		SEP: "/"
	};
	const WINDOWS_CHARS = {
		...POSIX_CHARS,
		SLASH_LITERAL: `[${WIN_SLASH}]`,
		QMARK: WIN_NO_SLASH,
		STAR: `${WIN_NO_SLASH}*?`,
		DOTS_SLASH: `${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$)`,
		NO_DOT: `(?!${DOT_LITERAL})`,
		NO_DOTS: `(?!(?:^|[${WIN_SLASH}])${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$))`,
		NO_DOT_SLASH: `(?!${DOT_LITERAL}{0,1}(?:[${WIN_SLASH}]|$))`,
		NO_DOTS_SLASH: `(?!${DOT_LITERAL}{1,2}(?:[${WIN_SLASH}]|$))`,
		QMARK_NO_DOT: `[^.${WIN_SLASH}]`,
		START_ANCHOR: `(?:^|[${WIN_SLASH}])`,
		END_ANCHOR: `(?:[${WIN_SLASH}]|$)`,
		SEP: "\\"
	};
	module.exports = {
		DEFAULT_MAX_EXTGLOB_RECURSION,
		MAX_LENGTH: 65536,
		POSIX_REGEX_SOURCE: {
			__proto__: null,
			alnum: "a-zA-Z0-9",
			alpha: "a-zA-Z",
			ascii: "\\x00-\\x7F",
			blank: " \\t",
			cntrl: "\\x00-\\x1F\\x7F",
			digit: "0-9",
			graph: "\\x21-\\x7E",
			lower: "a-z",
			print: "\\x20-\\x7E ",
			punct: "\\-!\"#$%&'()\\*+,./:;<=>?@[\\]^_`{|}~",
			space: " \\t\\r\\n\\v\\f",
			upper: "A-Z",
			word: "A-Za-z0-9_",
			xdigit: "A-Fa-f0-9"
		},
		REGEX_BACKSLASH: /\\(?![*+?^${}(|)[\]])/g,
		REGEX_NON_SPECIAL_CHARS: /^[^@![\].,$*+?^{}()|\\/]+/,
		REGEX_SPECIAL_CHARS: /[-*+?.^${}(|)[\]]/,
		REGEX_SPECIAL_CHARS_BACKREF: /(\\?)((\W)(\3*))/g,
		REGEX_SPECIAL_CHARS_GLOBAL: /([-*+?.^${}(|)[\]])/g,
		REGEX_REMOVE_BACKSLASH: /(?:\[.*?[^\\]\]|\\(?=.))/g,
		REPLACEMENTS: {
			__proto__: null,
			"***": "*",
			"**/**": "**",
			"**/**/**": "**"
		},
		CHAR_0: 48,
		CHAR_9: 57,
		CHAR_UPPERCASE_A: 65,
		CHAR_LOWERCASE_A: 97,
		CHAR_UPPERCASE_Z: 90,
		CHAR_LOWERCASE_Z: 122,
		CHAR_LEFT_PARENTHESES: 40,
		CHAR_RIGHT_PARENTHESES: 41,
		CHAR_ASTERISK: 42,
		CHAR_AMPERSAND: 38,
		CHAR_AT: 64,
		CHAR_BACKWARD_SLASH: 92,
		CHAR_CARRIAGE_RETURN: 13,
		CHAR_CIRCUMFLEX_ACCENT: 94,
		CHAR_COLON: 58,
		CHAR_COMMA: 44,
		CHAR_DOT: 46,
		CHAR_DOUBLE_QUOTE: 34,
		CHAR_EQUAL: 61,
		CHAR_EXCLAMATION_MARK: 33,
		CHAR_FORM_FEED: 12,
		CHAR_FORWARD_SLASH: 47,
		CHAR_GRAVE_ACCENT: 96,
		CHAR_HASH: 35,
		CHAR_HYPHEN_MINUS: 45,
		CHAR_LEFT_ANGLE_BRACKET: 60,
		CHAR_LEFT_CURLY_BRACE: 123,
		CHAR_LEFT_SQUARE_BRACKET: 91,
		CHAR_LINE_FEED: 10,
		CHAR_NO_BREAK_SPACE: 160,
		CHAR_PERCENT: 37,
		CHAR_PLUS: 43,
		CHAR_QUESTION_MARK: 63,
		CHAR_RIGHT_ANGLE_BRACKET: 62,
		CHAR_RIGHT_CURLY_BRACE: 125,
		CHAR_RIGHT_SQUARE_BRACKET: 93,
		CHAR_SEMICOLON: 59,
		CHAR_SINGLE_QUOTE: 39,
		CHAR_SPACE: 32,
		CHAR_TAB: 9,
		CHAR_UNDERSCORE: 95,
		CHAR_VERTICAL_LINE: 124,
		CHAR_ZERO_WIDTH_NOBREAK_SPACE: 65279,
		extglobChars(chars) {
			return {
				"!": {
					type: "negate",
					open: "(?:(?!(?:",
					close: `))${chars.STAR})`
				},
				"?": {
					type: "qmark",
					open: "(?:",
					close: ")?"
				},
				"+": {
					type: "plus",
					open: "(?:",
					close: ")+"
				},
				"*": {
					type: "star",
					open: "(?:",
					close: ")*"
				},
				"@": {
					type: "at",
					open: "(?:",
					close: ")"
				}
			};
		},
		globChars(win32) {
			return win32 === true ? WINDOWS_CHARS : POSIX_CHARS;
		}
	};
}));
// node_modules/picomatch/lib/utils.js
var require_utils = __commonJSMin(((exports) => {
	const { REGEX_BACKSLASH, REGEX_REMOVE_BACKSLASH, REGEX_SPECIAL_CHARS, REGEX_SPECIAL_CHARS_GLOBAL } = require_constants();
	exports.isObject = (val) => val !== null && typeof val === "object" && !Array.isArray(val);
	exports.hasRegexChars = (str) => REGEX_SPECIAL_CHARS.test(str);
	exports.isRegexChar = (str) => str.length === 1 && exports.hasRegexChars(str);
	exports.escapeRegex = (str) => str.replace(REGEX_SPECIAL_CHARS_GLOBAL, "\\$1");
	exports.toPosixSlashes = (str) => str.replace(REGEX_BACKSLASH, "/");
	exports.isWindows = () => {
		if (typeof navigator !== "undefined" && navigator.platform) {
			const platform = navigator.platform.toLowerCase();
			return platform === "win32" || platform === "windows";
		}
		if (typeof process !== "undefined" && process.platform) return process.platform === "win32";
		return false;
	};
	exports.removeBackslashes = (str) => {
		return str.replace(REGEX_REMOVE_BACKSLASH, (match) => {
			return match === "\\" ? "" : match;
		});
	};
	exports.escapeLast = (input, char, lastIdx) => {
		const idx = input.lastIndexOf(char, lastIdx);
		if (idx === -1) return input;
		if (input[idx - 1] === "\\") return exports.escapeLast(input, char, idx - 1);
		return `${input.slice(0, idx)}\\${input.slice(idx)}`;
	};
	exports.removePrefix = (input, state = {}) => {
		let output = input;
		if (output.startsWith("./")) {
			output = output.slice(2);
			state.prefix = "./";
		}
		return output;
	};
	exports.wrapOutput = (input, state = {}, options = {}) => {
		let output = `${options.contains ? "" : "^"}(?:${input})${options.contains ? "" : "$"}`;
		if (state.negated === true) output = `(?:^(?!${output}).*$)`;
		return output;
	};
	exports.basename = (path, { windows } = {}) => {
		const segs = path.split(windows ? /[\\/]/ : "/");
		const last = segs[segs.length - 1];
		if (last === "") return segs[segs.length - 2];
		return last;
	};
}));
// node_modules/picomatch/lib/scan.js
var require_scan = __commonJSMin(((exports, module) => {
	const utils = require_utils();
	const { CHAR_ASTERISK, CHAR_AT, CHAR_BACKWARD_SLASH, CHAR_COMMA, CHAR_DOT, CHAR_EXCLAMATION_MARK, CHAR_FORWARD_SLASH, CHAR_LEFT_CURLY_BRACE, CHAR_LEFT_PARENTHESES, CHAR_LEFT_SQUARE_BRACKET, CHAR_PLUS, CHAR_QUESTION_MARK, CHAR_RIGHT_CURLY_BRACE, CHAR_RIGHT_PARENTHESES, CHAR_RIGHT_SQUARE_BRACKET } = require_constants();
	const isPathSeparator = (code) => {
		return code === CHAR_FORWARD_SLASH || code === CHAR_BACKWARD_SLASH;
	};
	const depth = (token) => {
		if (token.isPrefix !== true) token.depth = token.isGlobstar ? 1e400 : 1;
	};
	const scan = (input, options) => {
		const opts = options || {};
		const length = input.length - 1;
		const scanToEnd = opts.parts === true || opts.tokens === true || opts.scanToEnd === true;
		const slashes = [];
		const tokens = [];
		const parts = [];
		let str = input;
		let index = -1;
		let start = 0;
		let lastIndex = 0;
		let isBrace = false;
		let isBracket = false;
		let isGlob = false;
		let isExtglob = false;
		let isGlobstar = false;
		let braceEscaped = false;
		let backslashes = false;
		let negated = false;
		let negatedExtglob = false;
		let finished = false;
		let braces = 0;
		let prev;
		let code;
		let token = {
			value: "",
			depth: 0,
			isGlob: false
		};
		const eos = () => index >= length;
		const peek = () => str.charCodeAt(index + 1);
		const advance = () => {
			prev = code;
			return str.charCodeAt(++index);
		};
		while (index < length) {
			code = advance();
			let next;
			if (code === CHAR_BACKWARD_SLASH) {
				backslashes = token.backslashes = true;
				code = advance();
				if (code === CHAR_LEFT_CURLY_BRACE) braceEscaped = true;
				continue;
			}
			if (braceEscaped === true || code === CHAR_LEFT_CURLY_BRACE) {
				braces++;
				while (eos() !== true && (code = advance())) {
					if (code === CHAR_BACKWARD_SLASH) {
						backslashes = token.backslashes = true;
						advance();
						continue;
					}
					if (code === CHAR_LEFT_CURLY_BRACE) {
						braces++;
						continue;
					}
					if (braceEscaped !== true && code === CHAR_DOT && (code = advance()) === CHAR_DOT) {
						isBrace = token.isBrace = true;
						isGlob = token.isGlob = true;
						finished = true;
						if (scanToEnd === true) continue;
						break;
					}
					if (braceEscaped !== true && code === CHAR_COMMA) {
						isBrace = token.isBrace = true;
						isGlob = token.isGlob = true;
						finished = true;
						if (scanToEnd === true) continue;
						break;
					}
					if (code === CHAR_RIGHT_CURLY_BRACE) {
						braces--;
						if (braces === 0) {
							braceEscaped = false;
							isBrace = token.isBrace = true;
							finished = true;
							break;
						}
					}
				}
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_FORWARD_SLASH) {
				slashes.push(index);
				tokens.push(token);
				token = {
					value: "",
					depth: 0,
					isGlob: false
				};
				if (finished === true) continue;
				if (prev === CHAR_DOT && index === start + 1) {
					start += 2;
					continue;
				}
				lastIndex = index + 1;
				continue;
			}
			if (opts.noext !== true) {
				if ((code === CHAR_PLUS || code === CHAR_AT || code === CHAR_ASTERISK || code === CHAR_QUESTION_MARK || code === CHAR_EXCLAMATION_MARK) === true && peek() === CHAR_LEFT_PARENTHESES) {
					isGlob = token.isGlob = true;
					isExtglob = token.isExtglob = true;
					finished = true;
					if (code === CHAR_EXCLAMATION_MARK && index === start) negatedExtglob = true;
					if (scanToEnd === true) {
						let parens = 0;
						while (eos() !== true && (code = advance())) {
							if (code === CHAR_BACKWARD_SLASH) {
								backslashes = token.backslashes = true;
								advance();
								continue;
							}
							if (code === CHAR_LEFT_PARENTHESES) {
								parens++;
								continue;
							}
							if (code === CHAR_RIGHT_PARENTHESES && --parens === 0) {
								finished = true;
								break;
							}
						}
						continue;
					}
					break;
				}
			}
			if (code === CHAR_ASTERISK) {
				if (prev === CHAR_ASTERISK) isGlobstar = token.isGlobstar = true;
				isGlob = token.isGlob = true;
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_QUESTION_MARK) {
				isGlob = token.isGlob = true;
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
			if (code === CHAR_LEFT_SQUARE_BRACKET) {
				while (eos() !== true && (next = advance())) {
					if (next === CHAR_BACKWARD_SLASH) {
						backslashes = token.backslashes = true;
						advance();
						continue;
					}
					if (next === CHAR_RIGHT_SQUARE_BRACKET) {
						isBracket = token.isBracket = true;
						isGlob = token.isGlob = true;
						finished = true;
						break;
					}
				}
				if (scanToEnd === true) continue;
				break;
			}
			if (opts.nonegate !== true && code === CHAR_EXCLAMATION_MARK && index === start) {
				negated = token.negated = true;
				start++;
				continue;
			}
			if (opts.noparen !== true && code === CHAR_LEFT_PARENTHESES) {
				isGlob = token.isGlob = true;
				if (scanToEnd === true) {
					let parens = 1;
					while (eos() !== true && (code = advance())) {
						if (code === CHAR_BACKWARD_SLASH) {
							backslashes = token.backslashes = true;
							advance();
							continue;
						}
						if (code === CHAR_LEFT_PARENTHESES) {
							parens++;
							continue;
						}
						if (code === CHAR_RIGHT_PARENTHESES && --parens === 0) {
							finished = true;
							break;
						}
					}
					continue;
				}
				break;
			}
			if (isGlob === true) {
				finished = true;
				if (scanToEnd === true) continue;
				break;
			}
		}
		if (opts.noext === true) {
			isExtglob = false;
			isGlob = false;
		}
		let base = str;
		let prefix = "";
		let glob = "";
		if (start > 0) {
			prefix = str.slice(0, start);
			str = str.slice(start);
			lastIndex -= start;
		}
		if (base && isGlob === true && lastIndex > 0) {
			base = str.slice(0, lastIndex);
			glob = str.slice(lastIndex);
		} else if (isGlob === true) {
			base = "";
			glob = str;
		} else base = str;
		if (base && base !== "" && base !== "/" && base !== str) {
			if (isPathSeparator(base.charCodeAt(base.length - 1))) base = base.slice(0, -1);
		}
		if (opts.unescape === true) {
			if (glob) glob = utils.removeBackslashes(glob);
			if (base && backslashes === true) base = utils.removeBackslashes(base);
		}
		const state = {
			prefix,
			input,
			start,
			base,
			glob,
			isBrace,
			isBracket,
			isGlob,
			isExtglob,
			isGlobstar,
			negated,
			negatedExtglob
		};
		if (opts.tokens === true) {
			state.maxDepth = 0;
			if (!isPathSeparator(code)) tokens.push(token);
			state.tokens = tokens;
		}
		if (opts.parts === true || opts.tokens === true) {
			let prevIndex;
			for (let idx = 0; idx < slashes.length; idx++) {
				const n = prevIndex !== void 0 ? prevIndex + 1 : start;
				const i = slashes[idx];
				const value = input.slice(n, i);
				if (opts.tokens) {
					if (idx === 0 && start !== 0) {
						tokens[idx].isPrefix = true;
						tokens[idx].value = prefix;
					} else tokens[idx].value = value;
					depth(tokens[idx]);
					state.maxDepth += tokens[idx].depth;
				}
				if (i >= start) {
					parts.push(value);
					prevIndex = i;
				}
			}
			const n = prevIndex !== void 0 ? prevIndex + 1 : start;
			const value = input.slice(n);
			parts.push(value);
			if (opts.tokens && prevIndex && prevIndex + 1 < input.length) {
				tokens[tokens.length - 1].value = value;
				depth(tokens[tokens.length - 1]);
				state.maxDepth += tokens[tokens.length - 1].depth;
			}
			state.slashes = slashes;
			state.parts = parts;
		}
		return state;
	};
	module.exports = scan;
}));
// node_modules/picomatch/lib/parse.js
var require_parse = __commonJSMin(((exports, module) => {
	const constants = require_constants();
	const utils = require_utils();
	const { MAX_LENGTH, POSIX_REGEX_SOURCE, REGEX_NON_SPECIAL_CHARS, REGEX_SPECIAL_CHARS_BACKREF, REPLACEMENTS } = constants;
	const expandRange = (args, options) => {
		if (typeof options.expandRange === "function") return options.expandRange(...args, options);
		args.sort();
		const value = `[${args.join("-")}]`;
		try {
			new RegExp(value);
		} catch (ex) {
			return args.map((v) => utils.escapeRegex(v)).join("..");
		}
		return value;
	};
	const syntaxError = (type, char) => {
		return `Missing ${type}: "${char}" - use "\\\\${char}" to match literal characters`;
	};
	const splitTopLevel = (input) => {
		const parts = [];
		let bracket = 0;
		let paren = 0;
		let quote = 0;
		let value = "";
		let escaped = false;
		for (const ch of input) {
			if (escaped === true) {
				value += ch;
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				value += ch;
				escaped = true;
				continue;
			}
			if (ch === "\"") {
				quote = quote === 1 ? 0 : 1;
				value += ch;
				continue;
			}
			if (quote === 0) {
				if (ch === "[") bracket++;
				else if (ch === "]" && bracket > 0) bracket--;
				else if (bracket === 0) {
					if (ch === "(") paren++;
					else if (ch === ")" && paren > 0) paren--;
					else if (ch === "|" && paren === 0) {
						parts.push(value);
						value = "";
						continue;
					}
				}
			}
			value += ch;
		}
		parts.push(value);
		return parts;
	};
	const isPlainBranch = (branch) => {
		let escaped = false;
		for (const ch of branch) {
			if (escaped === true) {
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				escaped = true;
				continue;
			}
			if (/[?*+@!()[\]{}]/.test(ch)) return false;
		}
		return true;
	};
	const normalizeSimpleBranch = (branch) => {
		let value = branch.trim();
		let changed = true;
		while (changed === true) {
			changed = false;
			if (/^@\([^\\()[\]{}|]+\)$/.test(value)) {
				value = value.slice(2, -1);
				changed = true;
			}
		}
		if (!isPlainBranch(value)) return;
		return value.replace(/\\(.)/g, "$1");
	};
	const hasRepeatedCharPrefixOverlap = (branches) => {
		const values = branches.map(normalizeSimpleBranch).filter(Boolean);
		for (let i = 0; i < values.length; i++) for (let j = i + 1; j < values.length; j++) {
			const a = values[i];
			const b = values[j];
			const char = a[0];
			if (!char || a !== char.repeat(a.length) || b !== char.repeat(b.length)) continue;
			if (a === b || a.startsWith(b) || b.startsWith(a)) return true;
		}
		return false;
	};
	const parseRepeatedExtglob = (pattern, requireEnd = true) => {
		if (pattern[0] !== "+" && pattern[0] !== "*" || pattern[1] !== "(") return;
		let bracket = 0;
		let paren = 0;
		let quote = 0;
		let escaped = false;
		for (let i = 1; i < pattern.length; i++) {
			const ch = pattern[i];
			if (escaped === true) {
				escaped = false;
				continue;
			}
			if (ch === "\\") {
				escaped = true;
				continue;
			}
			if (ch === "\"") {
				quote = quote === 1 ? 0 : 1;
				continue;
			}
			if (quote === 1) continue;
			if (ch === "[") {
				bracket++;
				continue;
			}
			if (ch === "]" && bracket > 0) {
				bracket--;
				continue;
			}
			if (bracket > 0) continue;
			if (ch === "(") {
				paren++;
				continue;
			}
			if (ch === ")") {
				paren--;
				if (paren === 0) {
					if (requireEnd === true && i !== pattern.length - 1) return;
					return {
						type: pattern[0],
						body: pattern.slice(2, i),
						end: i
					};
				}
			}
		}
	};
	const buildCharClassStar = (chars) => {
		return `${chars.length === 1 ? utils.escapeRegex(chars[0]) : `[${chars.map((ch) => utils.escapeRegex(ch)).join("")}]`}*`;
	};
	const getStarExtglobSequenceChars = (pattern) => {
		let index = 0;
		const chars = [];
		while (index < pattern.length) {
			const match = parseRepeatedExtglob(pattern.slice(index), false);
			if (!match || match.type !== "*") return;
			const branches = splitTopLevel(match.body).map((branch) => branch.trim());
			if (branches.length !== 1) return;
			const branch = normalizeSimpleBranch(branches[0]);
			if (!branch || branch.length !== 1) return;
			chars.push(branch);
			index += match.end + 1;
		}
		if (chars.length < 1) return;
		return chars;
	};
	const repeatedExtglobRecursion = (pattern) => {
		let depth = 0;
		let value = pattern.trim();
		let match = parseRepeatedExtglob(value);
		while (match) {
			depth++;
			value = match.body.trim();
			match = parseRepeatedExtglob(value);
		}
		return depth;
	};
	const analyzeRepeatedExtglob = (body, options) => {
		if (options.maxExtglobRecursion === false) return { risky: false };
		const max = typeof options.maxExtglobRecursion === "number" ? options.maxExtglobRecursion : constants.DEFAULT_MAX_EXTGLOB_RECURSION;
		const branches = splitTopLevel(body).map((branch) => branch.trim());
		if (branches.length > 1) {
			if (branches.some((branch) => branch === "") || branches.some((branch) => /^[*?]+$/.test(branch)) || hasRepeatedCharPrefixOverlap(branches)) return { risky: true };
		}
		const safeChars = [];
		let sawStarSequence = false;
		let combinable = true;
		for (const branch of branches) {
			const chars = getStarExtglobSequenceChars(branch);
			if (chars) {
				sawStarSequence = true;
				safeChars.push(...chars);
				continue;
			}
			const literal = normalizeSimpleBranch(branch);
			if (literal && literal.length === 1) {
				safeChars.push(literal);
				continue;
			}
			combinable = false;
			if (repeatedExtglobRecursion(branch) > max) return { risky: true };
		}
		if (sawStarSequence) return combinable ? {
			risky: true,
			safeOutput: buildCharClassStar([...new Set(safeChars)])
		} : { risky: true };
		return { risky: false };
	};
	const parse = (input, options) => {
		if (typeof input !== "string") throw new TypeError("Expected a string");
		input = REPLACEMENTS[input] || input;
		const opts = { ...options };
		const max = typeof opts.maxLength === "number" ? Math.min(MAX_LENGTH, opts.maxLength) : MAX_LENGTH;
		let len = input.length;
		if (len > max) throw new SyntaxError(`Input length: ${len}, exceeds maximum allowed length: ${max}`);
		const bos = {
			type: "bos",
			value: "",
			output: opts.prepend || ""
		};
		const tokens = [bos];
		const capture = opts.capture ? "" : "?:";
		const PLATFORM_CHARS = constants.globChars(opts.windows);
		const EXTGLOB_CHARS = constants.extglobChars(PLATFORM_CHARS);
		const { DOT_LITERAL, PLUS_LITERAL, SLASH_LITERAL, ONE_CHAR, DOTS_SLASH, NO_DOT, NO_DOT_SLASH, NO_DOTS_SLASH, QMARK, QMARK_NO_DOT, STAR, START_ANCHOR } = PLATFORM_CHARS;
		const globstar = (opts) => {
			return `(${capture}(?:(?!${START_ANCHOR}${opts.dot ? DOTS_SLASH : DOT_LITERAL}).)*?)`;
		};
		const nodot = opts.dot ? "" : NO_DOT;
		const qmarkNoDot = opts.dot ? QMARK : QMARK_NO_DOT;
		let star = opts.bash === true ? globstar(opts) : STAR;
		if (opts.capture) star = `(${star})`;
		if (typeof opts.noext === "boolean") opts.noextglob = opts.noext;
		const state = {
			input,
			index: -1,
			start: 0,
			dot: opts.dot === true,
			consumed: "",
			output: "",
			prefix: "",
			backtrack: false,
			negated: false,
			brackets: 0,
			braces: 0,
			parens: 0,
			quotes: 0,
			globstar: false,
			tokens
		};
		input = utils.removePrefix(input, state);
		len = input.length;
		const extglobs = [];
		const braces = [];
		const stack = [];
		let prev = bos;
		let value;
		const eos = () => state.index === len - 1;
		const peek = state.peek = (n = 1) => input[state.index + n];
		const advance = state.advance = () => input[++state.index] || "";
		const remaining = () => input.slice(state.index + 1);
		const consume = (value = "", num = 0) => {
			state.consumed += value;
			state.index += num;
		};
		const append = (token) => {
			state.output += token.output != null ? token.output : token.value;
			consume(token.value);
		};
		const negate = () => {
			let count = 1;
			while (peek() === "!" && (peek(2) !== "(" || peek(3) === "?")) {
				advance();
				state.start++;
				count++;
			}
			if (count % 2 === 0) return false;
			state.negated = true;
			state.start++;
			return true;
		};
		const increment = (type) => {
			state[type]++;
			stack.push(type);
		};
		const decrement = (type) => {
			state[type]--;
			stack.pop();
		};
		const push = (tok) => {
			if (prev.type === "globstar") {
				const isBrace = state.braces > 0 && (tok.type === "comma" || tok.type === "brace");
				const isExtglob = tok.extglob === true || extglobs.length && (tok.type === "pipe" || tok.type === "paren");
				if (tok.type !== "slash" && tok.type !== "paren" && !isBrace && !isExtglob) {
					state.output = state.output.slice(0, -prev.output.length);
					prev.type = "star";
					prev.value = "*";
					prev.output = star;
					state.output += prev.output;
				}
			}
			if (extglobs.length && tok.type !== "paren") extglobs[extglobs.length - 1].inner += tok.value;
			if (tok.value || tok.output) append(tok);
			if (prev && prev.type === "text" && tok.type === "text") {
				prev.output = (prev.output || prev.value) + tok.value;
				prev.value += tok.value;
				return;
			}
			tok.prev = prev;
			tokens.push(tok);
			prev = tok;
		};
		const extglobOpen = (type, value) => {
			const token = {
				...EXTGLOB_CHARS[value],
				conditions: 1,
				inner: ""
			};
			token.prev = prev;
			token.parens = state.parens;
			token.output = state.output;
			token.startIndex = state.index;
			token.tokensIndex = tokens.length;
			const output = (opts.capture ? "(" : "") + token.open;
			increment("parens");
			push({
				type,
				value,
				output: state.output ? "" : ONE_CHAR
			});
			push({
				type: "paren",
				extglob: true,
				value: advance(),
				output
			});
			extglobs.push(token);
		};
		const extglobClose = (token) => {
			const literal = input.slice(token.startIndex, state.index + 1);
			const body = input.slice(token.startIndex + 2, state.index);
			const analysis = analyzeRepeatedExtglob(body, opts);
			if ((token.type === "plus" || token.type === "star") && analysis.risky) {
				const safeOutput = analysis.safeOutput ? (token.output ? "" : ONE_CHAR) + (opts.capture ? `(${analysis.safeOutput})` : analysis.safeOutput) : void 0;
				const open = tokens[token.tokensIndex];
				open.type = "text";
				open.value = literal;
				open.output = safeOutput || utils.escapeRegex(literal);
				for (let i = token.tokensIndex + 1; i < tokens.length; i++) {
					tokens[i].value = "";
					tokens[i].output = "";
					delete tokens[i].suffix;
				}
				state.output = token.output + open.output;
				state.backtrack = true;
				push({
					type: "paren",
					extglob: true,
					value,
					output: ""
				});
				decrement("parens");
				return;
			}
			let output = token.close + (opts.capture ? ")" : "");
			let rest;
			if (token.type === "negate") {
				let extglobStar = star;
				if (token.inner && token.inner.length > 1 && token.inner.includes("/")) extglobStar = globstar(opts);
				if (extglobStar !== star || eos() || /^\)+$/.test(remaining())) output = token.close = `)$))${extglobStar}`;
				if (token.inner.includes("*") && (rest = remaining()) && /^\.[^\\/.]+$/.test(rest)) output = token.close = `)${parse(rest, {
					...options,
					fastpaths: false
				}).output})${extglobStar})`;
				if (token.prev.type === "bos") state.negatedExtglob = true;
			}
			push({
				type: "paren",
				extglob: true,
				value,
				output
			});
			decrement("parens");
		};
		if (opts.fastpaths !== false && !/(^[*!]|[/()[\]{}"])/.test(input)) {
			let backslashes = false;
			let output = input.replace(REGEX_SPECIAL_CHARS_BACKREF, (m, esc, chars, first, rest, index) => {
				if (first === "\\") {
					backslashes = true;
					return m;
				}
				if (first === "?") {
					if (esc) return esc + first + (rest ? QMARK.repeat(rest.length) : "");
					if (index === 0) return qmarkNoDot + (rest ? QMARK.repeat(rest.length) : "");
					return QMARK.repeat(chars.length);
				}
				if (first === ".") return DOT_LITERAL.repeat(chars.length);
				if (first === "*") {
					if (esc) return esc + first + (rest ? star : "");
					return star;
				}
				return esc ? m : `\\${m}`;
			});
			if (backslashes === true) {
				if (opts.unescape === true) output = output.replace(/\\/g, "");
				else output = output.replace(/\\+/g, (m) => {
					return m.length % 2 === 0 ? "\\\\" : m ? "\\" : "";
				});
			}
			if (output === input && opts.contains === true) {
				state.output = input;
				return state;
			}
			state.output = utils.wrapOutput(output, state, options);
			return state;
		}
		while (!eos()) {
			value = advance();
			if (value === "\0") continue;
			if (value === "\\") {
				const next = peek();
				if (next === "/" && opts.bash !== true) continue;
				if (next === "." || next === ";") continue;
				if (!next) {
					value += "\\";
					push({
						type: "text",
						value
					});
					continue;
				}
				const match = /^\\+/.exec(remaining());
				let slashes = 0;
				if (match && match[0].length > 2) {
					slashes = match[0].length;
					state.index += slashes;
					if (slashes % 2 !== 0) value += "\\";
				}
				if (opts.unescape === true) value = advance();
				else value += advance();
				if (state.brackets === 0) {
					push({
						type: "text",
						value
					});
					continue;
				}
			}
			if (state.brackets > 0 && (value !== "]" || prev.value === "[" || prev.value === "[^")) {
				if (opts.posix !== false && value === ":") {
					const inner = prev.value.slice(1);
					if (inner.includes("[")) {
						prev.posix = true;
						if (inner.includes(":")) {
							const idx = prev.value.lastIndexOf("[");
							const pre = prev.value.slice(0, idx);
							const rest = prev.value.slice(idx + 2);
							const posix = POSIX_REGEX_SOURCE[rest];
							if (posix) {
								prev.value = pre + posix;
								state.backtrack = true;
								advance();
								if (!bos.output && tokens.indexOf(prev) === 1) bos.output = ONE_CHAR;
								continue;
							}
						}
					}
				}
				if (value === "[" && peek() !== ":" || value === "-" && peek() === "]") value = `\\${value}`;
				if (value === "]" && (prev.value === "[" || prev.value === "[^")) value = `\\${value}`;
				if (opts.posix === true && value === "!" && prev.value === "[") value = "^";
				prev.value += value;
				append({ value });
				continue;
			}
			if (state.quotes === 1 && value !== "\"") {
				value = utils.escapeRegex(value);
				prev.value += value;
				append({ value });
				continue;
			}
			if (value === "\"") {
				state.quotes = state.quotes === 1 ? 0 : 1;
				if (opts.keepQuotes === true) push({
					type: "text",
					value
				});
				continue;
			}
			if (value === "(") {
				increment("parens");
				push({
					type: "paren",
					value
				});
				continue;
			}
			if (value === ")") {
				if (state.parens === 0 && opts.strictBrackets === true) throw new SyntaxError(syntaxError("opening", "("));
				const extglob = extglobs[extglobs.length - 1];
				if (extglob && state.parens === extglob.parens + 1) {
					extglobClose(extglobs.pop());
					continue;
				}
				push({
					type: "paren",
					value,
					output: state.parens ? ")" : "\\)"
				});
				decrement("parens");
				continue;
			}
			if (value === "[") {
				if (opts.nobracket === true || !remaining().includes("]")) {
					if (opts.nobracket !== true && opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "]"));
					value = `\\${value}`;
				} else increment("brackets");
				push({
					type: "bracket",
					value
				});
				continue;
			}
			if (value === "]") {
				if (opts.nobracket === true || prev && prev.type === "bracket" && prev.value.length === 1) {
					push({
						type: "text",
						value,
						output: `\\${value}`
					});
					continue;
				}
				if (state.brackets === 0) {
					if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("opening", "["));
					push({
						type: "text",
						value,
						output: `\\${value}`
					});
					continue;
				}
				decrement("brackets");
				const prevValue = prev.value.slice(1);
				if (prev.posix !== true && prevValue[0] === "^" && !prevValue.includes("/")) value = `/${value}`;
				prev.value += value;
				append({ value });
				if (opts.literalBrackets === false || utils.hasRegexChars(prevValue)) continue;
				const escaped = utils.escapeRegex(prev.value);
				state.output = state.output.slice(0, -prev.value.length);
				if (opts.literalBrackets === true) {
					state.output += escaped;
					prev.value = escaped;
					continue;
				}
				prev.value = `(${capture}${escaped}|${prev.value})`;
				state.output += prev.value;
				continue;
			}
			if (value === "{" && opts.nobrace !== true) {
				increment("braces");
				const open = {
					type: "brace",
					value,
					output: "(",
					outputIndex: state.output.length,
					tokensIndex: state.tokens.length
				};
				braces.push(open);
				push(open);
				continue;
			}
			if (value === "}") {
				const brace = braces[braces.length - 1];
				if (opts.nobrace === true || !brace) {
					push({
						type: "text",
						value,
						output: value
					});
					continue;
				}
				let output = ")";
				if (brace.dots === true) {
					const arr = tokens.slice();
					const range = [];
					for (let i = arr.length - 1; i >= 0; i--) {
						tokens.pop();
						if (arr[i].type === "brace") break;
						if (arr[i].type !== "dots") range.unshift(arr[i].value);
					}
					output = expandRange(range, opts);
					state.backtrack = true;
				}
				if (brace.comma !== true && brace.dots !== true) {
					const out = state.output.slice(0, brace.outputIndex);
					const toks = state.tokens.slice(brace.tokensIndex);
					brace.value = brace.output = "\\{";
					value = output = "\\}";
					state.output = out;
					for (const t of toks) state.output += t.output || t.value;
				}
				push({
					type: "brace",
					value,
					output
				});
				decrement("braces");
				braces.pop();
				continue;
			}
			if (value === "|") {
				if (extglobs.length > 0) extglobs[extglobs.length - 1].conditions++;
				push({
					type: "text",
					value
				});
				continue;
			}
			if (value === ",") {
				let output = value;
				const brace = braces[braces.length - 1];
				if (brace && stack[stack.length - 1] === "braces") {
					brace.comma = true;
					output = "|";
				}
				push({
					type: "comma",
					value,
					output
				});
				continue;
			}
			if (value === "/") {
				if (prev.type === "dot" && state.index === state.start + 1) {
					state.start = state.index + 1;
					state.consumed = "";
					state.output = "";
					tokens.pop();
					prev = bos;
					continue;
				}
				push({
					type: "slash",
					value,
					output: SLASH_LITERAL
				});
				continue;
			}
			if (value === ".") {
				if (state.braces > 0 && prev.type === "dot") {
					if (prev.value === ".") prev.output = DOT_LITERAL;
					const brace = braces[braces.length - 1];
					prev.type = "dots";
					prev.output += value;
					prev.value += value;
					brace.dots = true;
					continue;
				}
				if (state.braces + state.parens === 0 && prev.type !== "bos" && prev.type !== "slash") {
					push({
						type: "text",
						value,
						output: DOT_LITERAL
					});
					continue;
				}
				push({
					type: "dot",
					value,
					output: DOT_LITERAL
				});
				continue;
			}
			if (value === "?") {
				if (!(prev && prev.value === "(") && opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					extglobOpen("qmark", value);
					continue;
				}
				if (prev && prev.type === "paren") {
					const next = peek();
					let output = value;
					if (prev.value === "(" && !/[!=<:]/.test(next) || next === "<" && !/<([!=]|\w+>)/.test(remaining())) output = `\\${value}`;
					push({
						type: "text",
						value,
						output
					});
					continue;
				}
				if (opts.dot !== true && (prev.type === "slash" || prev.type === "bos")) {
					push({
						type: "qmark",
						value,
						output: QMARK_NO_DOT
					});
					continue;
				}
				push({
					type: "qmark",
					value,
					output: QMARK
				});
				continue;
			}
			if (value === "!") {
				if (opts.noextglob !== true && peek() === "(") {
					if (peek(2) !== "?" || !/[!=<:]/.test(peek(3))) {
						extglobOpen("negate", value);
						continue;
					}
				}
				if (opts.nonegate !== true && state.index === 0) {
					negate();
					continue;
				}
			}
			if (value === "+") {
				if (opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					extglobOpen("plus", value);
					continue;
				}
				if (prev && prev.value === "(" || opts.regex === false) {
					push({
						type: "plus",
						value,
						output: PLUS_LITERAL
					});
					continue;
				}
				if (prev && (prev.type === "bracket" || prev.type === "paren" || prev.type === "brace") || state.parens > 0) {
					push({
						type: "plus",
						value
					});
					continue;
				}
				push({
					type: "plus",
					value: PLUS_LITERAL
				});
				continue;
			}
			if (value === "@") {
				if (opts.noextglob !== true && peek() === "(" && peek(2) !== "?") {
					push({
						type: "at",
						extglob: true,
						value,
						output: ""
					});
					continue;
				}
				push({
					type: "text",
					value
				});
				continue;
			}
			if (value !== "*") {
				if (value === "$" || value === "^") value = `\\${value}`;
				const match = REGEX_NON_SPECIAL_CHARS.exec(remaining());
				if (match) {
					value += match[0];
					state.index += match[0].length;
				}
				push({
					type: "text",
					value
				});
				continue;
			}
			if (prev && (prev.type === "globstar" || prev.star === true)) {
				prev.type = "star";
				prev.star = true;
				prev.value += value;
				prev.output = star;
				state.backtrack = true;
				state.globstar = true;
				consume(value);
				continue;
			}
			let rest = remaining();
			if (opts.noextglob !== true && /^\([^?]/.test(rest)) {
				extglobOpen("star", value);
				continue;
			}
			if (prev.type === "star") {
				if (opts.noglobstar === true) {
					consume(value);
					continue;
				}
				const prior = prev.prev;
				const before = prior.prev;
				const isStart = prior.type === "slash" || prior.type === "bos";
				const afterStar = before && (before.type === "star" || before.type === "globstar");
				if (opts.bash === true && (!isStart || rest[0] && rest[0] !== "/")) {
					push({
						type: "star",
						value,
						output: ""
					});
					continue;
				}
				const isBrace = state.braces > 0 && (prior.type === "comma" || prior.type === "brace");
				const isExtglob = extglobs.length && (prior.type === "pipe" || prior.type === "paren");
				if (!isStart && prior.type !== "paren" && !isBrace && !isExtglob) {
					push({
						type: "star",
						value,
						output: ""
					});
					continue;
				}
				while (rest.slice(0, 3) === "/**") {
					const after = input[state.index + 4];
					if (after && after !== "/") break;
					rest = rest.slice(3);
					consume("/**", 3);
				}
				const isEnd = eos() || state.parens > 0 && rest === ")".repeat(state.parens) && !extglobs.some((extglob) => extglob.type === "negate");
				if (prior.type === "bos" && eos()) {
					prev.type = "globstar";
					prev.value += value;
					prev.output = globstar(opts);
					state.output = prev.output;
					state.globstar = true;
					consume(value);
					continue;
				}
				if (prior.type === "slash" && prior.prev.type !== "bos" && !afterStar && isEnd) {
					state.output = state.output.slice(0, -(prior.output + prev.output).length);
					prior.output = `(?:${prior.output}`;
					prev.type = "globstar";
					prev.output = globstar(opts) + (opts.strictSlashes ? ")" : "|$)");
					prev.value += value;
					state.globstar = true;
					state.output += prior.output + prev.output;
					consume(value);
					continue;
				}
				if (prior.type === "slash" && prior.prev.type !== "bos" && rest[0] === "/") {
					const end = rest[1] !== void 0 ? "|$" : "";
					state.output = state.output.slice(0, -(prior.output + prev.output).length);
					prior.output = `(?:${prior.output}`;
					prev.type = "globstar";
					prev.output = `${globstar(opts)}${SLASH_LITERAL}|${SLASH_LITERAL}${end})`;
					prev.value += value;
					state.output += prior.output + prev.output;
					state.globstar = true;
					consume(value + advance());
					push({
						type: "slash",
						value: "/",
						output: ""
					});
					continue;
				}
				if (prior.type === "bos" && rest[0] === "/") {
					prev.type = "globstar";
					prev.value += value;
					prev.output = `(?:^|${SLASH_LITERAL}|${globstar(opts)}${SLASH_LITERAL})`;
					state.output = prev.output;
					state.globstar = true;
					consume(value + advance());
					push({
						type: "slash",
						value: "/",
						output: ""
					});
					continue;
				}
				state.output = state.output.slice(0, -prev.output.length);
				prev.type = "globstar";
				prev.output = globstar(opts);
				prev.value += value;
				state.output += prev.output;
				state.globstar = true;
				consume(value);
				continue;
			}
			const token = {
				type: "star",
				value,
				output: star
			};
			if (opts.bash === true) {
				token.output = ".*?";
				if (prev.type === "bos" || prev.type === "slash") token.output = nodot + token.output;
				push(token);
				continue;
			}
			if (prev && (prev.type === "bracket" || prev.type === "paren") && opts.regex === true) {
				token.output = value;
				push(token);
				continue;
			}
			if (state.index === state.start || prev.type === "slash" || prev.type === "dot") {
				if (prev.type === "dot") {
					state.output += NO_DOT_SLASH;
					prev.output += NO_DOT_SLASH;
				} else if (opts.dot === true) {
					state.output += NO_DOTS_SLASH;
					prev.output += NO_DOTS_SLASH;
				} else {
					state.output += nodot;
					prev.output += nodot;
				}
				if (peek() !== "*") {
					state.output += ONE_CHAR;
					prev.output += ONE_CHAR;
				}
			}
			push(token);
		}
		while (state.brackets > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "]"));
			state.output = utils.escapeLast(state.output, "[");
			decrement("brackets");
		}
		while (state.parens > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", ")"));
			state.output = utils.escapeLast(state.output, "(");
			decrement("parens");
		}
		while (state.braces > 0) {
			if (opts.strictBrackets === true) throw new SyntaxError(syntaxError("closing", "}"));
			state.output = utils.escapeLast(state.output, "{");
			decrement("braces");
		}
		if (opts.strictSlashes !== true && (prev.type === "star" || prev.type === "bracket")) push({
			type: "maybe_slash",
			value: "",
			output: `${SLASH_LITERAL}?`
		});
		if (state.backtrack === true) {
			state.output = "";
			for (const token of state.tokens) {
				state.output += token.output != null ? token.output : token.value;
				if (token.suffix) state.output += token.suffix;
			}
		}
		return state;
	};
	parse.fastpaths = (input, options) => {
		const opts = { ...options };
		const max = typeof opts.maxLength === "number" ? Math.min(MAX_LENGTH, opts.maxLength) : MAX_LENGTH;
		const len = input.length;
		if (len > max) throw new SyntaxError(`Input length: ${len}, exceeds maximum allowed length: ${max}`);
		input = REPLACEMENTS[input] || input;
		const { DOT_LITERAL, SLASH_LITERAL, ONE_CHAR, DOTS_SLASH, NO_DOT, NO_DOTS, NO_DOTS_SLASH, STAR, START_ANCHOR } = constants.globChars(opts.windows);
		const nodot = opts.dot ? NO_DOTS : NO_DOT;
		const slashDot = opts.dot ? NO_DOTS_SLASH : NO_DOT;
		const capture = opts.capture ? "" : "?:";
		const state = {
			negated: false,
			prefix: ""
		};
		let star = opts.bash === true ? ".*?" : STAR;
		if (opts.capture) star = `(${star})`;
		const globstar = (opts) => {
			if (opts.noglobstar === true) return star;
			return `(${capture}(?:(?!${START_ANCHOR}${opts.dot ? DOTS_SLASH : DOT_LITERAL}).)*?)`;
		};
		const create = (str) => {
			switch (str) {
				case "*": return `${nodot}${ONE_CHAR}${star}`;
				case ".*": return `${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "*.*": return `${nodot}${star}${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "*/*": return `${nodot}${star}${SLASH_LITERAL}${ONE_CHAR}${slashDot}${star}`;
				case "**": return nodot + globstar(opts);
				case "**/*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${slashDot}${ONE_CHAR}${star}`;
				case "**/*.*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${slashDot}${star}${DOT_LITERAL}${ONE_CHAR}${star}`;
				case "**/.*": return `(?:${nodot}${globstar(opts)}${SLASH_LITERAL})?${DOT_LITERAL}${ONE_CHAR}${star}`;
				default: {
					const match = /^(.*?)\.(\w+)$/.exec(str);
					if (!match) return;
					const source = create(match[1]);
					if (!source) return;
					return source + DOT_LITERAL + match[2];
				}
			}
		};
		let source = create(utils.removePrefix(input, state));
		if (source && opts.strictSlashes !== true) source += `${SLASH_LITERAL}?`;
		return source;
	};
	module.exports = parse;
}));
// node_modules/picomatch/lib/picomatch.js
var require_picomatch = __commonJSMin(((exports, module) => {
	const scan = require_scan();
	const parse = require_parse();
	const utils = require_utils();
	const constants = require_constants();
	const isObject = (val) => val && typeof val === "object" && !Array.isArray(val);
	const picomatch = (glob, options, returnState = false) => {
		if (Array.isArray(glob)) {
			const fns = glob.map((input) => picomatch(input, options, returnState));
			const arrayMatcher = (str) => {
				for (const isMatch of fns) {
					const state = isMatch(str);
					if (state) return state;
				}
				return false;
			};
			return arrayMatcher;
		}
		const isState = isObject(glob) && glob.tokens && glob.input;
		if (glob === "" || typeof glob !== "string" && !isState) throw new TypeError("Expected pattern to be a non-empty string");
		const opts = options || {};
		const posix = opts.windows;
		const regex = isState ? picomatch.compileRe(glob, options) : picomatch.makeRe(glob, options, false, true);
		const state = regex.state;
		delete regex.state;
		let isIgnored = () => false;
		if (opts.ignore) {
			const ignoreOpts = {
				...options,
				ignore: null,
				onMatch: null,
				onResult: null
			};
			isIgnored = picomatch(opts.ignore, ignoreOpts, returnState);
		}
		const matcher = (input, returnObject = false) => {
			const { isMatch, match, output } = picomatch.test(input, regex, options, {
				glob,
				posix
			});
			const result = {
				glob,
				state,
				regex,
				posix,
				input,
				output,
				match,
				isMatch
			};
			if (typeof opts.onResult === "function") opts.onResult(result);
			if (isMatch === false) {
				result.isMatch = false;
				return returnObject ? result : false;
			}
			if (isIgnored(input)) {
				if (typeof opts.onIgnore === "function") opts.onIgnore(result);
				result.isMatch = false;
				return returnObject ? result : false;
			}
			if (typeof opts.onMatch === "function") opts.onMatch(result);
			return returnObject ? result : true;
		};
		if (returnState) matcher.state = state;
		return matcher;
	};
	picomatch.test = (input, regex, options, { glob, posix } = {}) => {
		if (typeof input !== "string") throw new TypeError("Expected input to be a string");
		if (input === "") return {
			isMatch: false,
			output: ""
		};
		const opts = options || {};
		const format = opts.format || (posix ? utils.toPosixSlashes : null);
		let match = input === glob;
		let output = match && format ? format(input) : input;
		if (match === false) {
			output = format ? format(input) : input;
			match = output === glob;
		}
		if (match === false || opts.capture === true) {
			if (opts.matchBase === true || opts.basename === true) match = picomatch.matchBase(input, regex, options, posix);
			else match = regex.exec(output);
		}
		return {
			isMatch: Boolean(match),
			match,
			output
		};
	};
	picomatch.matchBase = (input, glob, options, posix = options && options.windows) => {
		return (glob instanceof RegExp ? glob : picomatch.makeRe(glob, options)).test(utils.basename(input, { windows: posix }));
	};
	picomatch.isMatch = (str, patterns, options) => picomatch(patterns, options)(str);
	picomatch.parse = (pattern, options) => {
		if (Array.isArray(pattern)) return pattern.map((p) => picomatch.parse(p, options));
		return parse(pattern, {
			...options,
			fastpaths: false
		});
	};
	picomatch.scan = (input, options) => scan(input, options);
	picomatch.compileRe = (state, options, returnOutput = false, returnState = false) => {
		if (returnOutput === true) return state.output;
		const opts = options || {};
		const prepend = opts.contains ? "" : "^";
		const append = opts.contains ? "" : "$";
		let source = `${prepend}(?:${state.output})${append}`;
		if (state && state.negated === true) source = `^(?!${source}).*$`;
		const regex = picomatch.toRegex(source, options);
		if (returnState === true) regex.state = state;
		return regex;
	};
	picomatch.makeRe = (input, options = {}, returnOutput = false, returnState = false) => {
		if (!input || typeof input !== "string") throw new TypeError("Expected a non-empty string");
		let parsed = {
			negated: false,
			fastpaths: true
		};
		if (options.fastpaths !== false && (input[0] === "." || input[0] === "*")) parsed.output = parse.fastpaths(input, options);
		if (!parsed.output) parsed = parse(input, options);
		return picomatch.compileRe(parsed, options, returnOutput, returnState);
	};
	picomatch.toRegex = (source, options) => {
		try {
			const opts = options || {};
			return new RegExp(source, opts.flags || (opts.nocase ? "i" : ""));
		} catch (err) {
			if (options && options.debug === true) throw err;
			return /$^/;
		}
	};
	picomatch.constants = constants;
	module.exports = picomatch;
}));
// node_modules/picomatch/posix.js
var require_posix = __commonJSMin(((exports, module) => {
	module.exports = require_picomatch();
}));
// src/collections.ts
var import_posix = __toESM(require_posix(), 1);
function append(groups, key, value) {
	const group = groups.get(key);
	if (group) group.push(value);
	else groups.set(key, [value]);
}
function groupBy(values, keyOf) {
	const groups = new Map();
	for (const value of values) append(groups, keyOf(value), value);
	return groups;
}
function remember(cache, key, make) {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key);
}
function unique(values) {
	return [...new Set(values)];
}
function uniqueBy(values, keyOf) {
	return [...groupBy(values, keyOf).values()].flatMap((same) => same.slice(0, 1));
}
function compareText(a, b) {
	return a < b ? -1 : a > b ? 1 : 0;
}
function reachable(starts, next) {
	const seen = new Set(starts);
	for (const value of seen) for (const neighbour of next(value)) seen.add(neighbour);
	return seen;
}
function once(make) {
	let made;
	return () => {
		made ??= { value: make() };
		return made.value;
	};
}
// src/python/decode.ts
const MAX_FILE_BYTES = 5242880;
var UnreadableSource = class extends Error {
	line;
	constructor(message, line = 1) {
		super(message);
		this.line = line;
	}
};
const CODING_COMMENT = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
const ALIASES = [
	[/^(utf-?8.*|u8)$/, "utf-8"],
	[/^(latin-?1.*|iso-latin-1.*|iso-?8859-1|l1)$/, "latin1"],
	[/^latin-?9$/, "iso-8859-15"],
	[/^latin-(\d+)$/, "latin$1"],
	[/^(cp932|shift-?jis)$/, "shift_jis"],
	[/^(cp949|euckr)$/, "euc-kr"],
	[/^eucjp$/, "euc-jp"],
	[/^cp936$/, "gbk"],
	[/^cp950$/, "big5"],
	[/^cp874$/, "windows-874"],
	[/^mac-?roman$/, "macintosh"],
	[/^mac-cyrillic$/, "x-mac-cyrillic"]
];
function declaredEncoding(text) {
	const declared = CODING_COMMENT.exec(text)?.[1];
	if (!declared) return "utf-8";
	const name = declared.toLowerCase().replaceAll("_", "-");
	const alias = ALIASES.find(([pattern]) => pattern.test(name));
	return alias ? name.replace(alias[0], alias[1]) : name;
}
function decodeSource(bytes) {
	if (bytes.length > MAX_FILE_BYTES) throw new UnreadableSource("is larger than the limit of 5 MB");
	if (bytes[0] === 255 && bytes[1] === 254 || bytes[0] === 254 && bytes[1] === 255) throw new UnreadableSource("is saved as UTF-16, which Python cannot load");
	const asUtf8 = bytes.toString();
	if (asUtf8.includes("\0")) throw new UnreadableSource("holds NUL bytes, so it is binary or UTF-16 and not Python source");
	const mark = asUtf8.startsWith("﻿") ? 3 : 0;
	const encoding = mark ? "utf-8" : declaredEncoding(asUtf8);
	if (encoding === "latin1") return {
		text: bytes.toString("latin1"),
		encoding,
		byteOffset: (index) => index
	};
	const text = encoding === "utf-8" && !mark && !asUtf8.includes("�") ? asUtf8 : decodeAs(encoding, bytes);
	return {
		text,
		encoding,
		byteOffset: (index) => encoding === "utf-8" ? mark + Buffer.byteLength(text.slice(0, index)) : countBytes(encoding, bytes, index)
	};
}
function decodeAs(encoding, bytes) {
	try {
		return new TextDecoder(encoding, { fatal: true }).decode(bytes);
	} catch (error) {
		if (error instanceof RangeError) throw new UnreadableSource(`declares the unsupported encoding ${encoding}`);
		throw new UnreadableSource(`is not valid ${encoding}`);
	}
}
function countBytes(encoding, bytes, index) {
	const decoder = new TextDecoder(encoding);
	let offset = 0;
	for (let decoded = 0; decoded < index && offset < bytes.length; offset++) decoded += decoder.decode(bytes.subarray(offset, offset + 1), { stream: true }).length;
	return offset;
}
// src/python/literals.ts
const SIMPLE_ESCAPES = {
	"\n": "",
	"\\": "\\",
	"'": "'",
	"\"": "\"",
	a: "\x07",
	b: "\b",
	f: "\f",
	n: "\n",
	r: "\r",
	t: "	",
	v: "\v"
};
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(.))/gs;
function unescapeString(inside, prefix) {
	const text = inside.replace(/\r\n?/g, "\n");
	if (/r/i.test(prefix)) return text;
	return text.replace(ESCAPE, (whole, octal, x, u, wide, letter) => {
		if (letter !== void 0) return SIMPLE_ESCAPES[letter] ?? whole;
		return String.fromCodePoint(octal ? Number.parseInt(octal, 8) : Number.parseInt(x ?? u ?? wide ?? "", 16));
	});
}
function escapeString(value, asciiOnly = false) {
	return value.replace(asciiOnly ? /[^ -~]|["'\\]/gu : /[^ -~\u00a0-\uffff]|["'\\]/g, (character) => {
		if (`"'\\`.includes(character)) return `\\${character}`;
		return `\\U${(character.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`;
	});
}
function canonicalNumber(literal) {
	const text = literal.replaceAll("_", "").toLowerCase();
	if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(text)) return text.length > 100 ? text : BigInt(text).toString();
	return Number.isNaN(Number(text)) ? text : String(Number(text));
}
// src/python/concrete.ts
const MAX_NESTING = 200;
const MAX_TREE_DEPTH = 1e3;
const OPENING = new Set([
	"(",
	"[",
	"{"
]);
const CLOSING = new Set([
	")",
	"]",
	"}"
]);
const LEAVES = new Set([
	"identifier",
	"string_content",
	"string_start",
	"string_end",
	"integer",
	"comment"
]);
const PLAIN_PUNCTUATION = new Set([
	"argument_list",
	"keyword_argument",
	"attribute",
	"list",
	"tuple",
	"dictionary",
	"pair"
]);
const NO_CHILDREN = [];
function copyTree(tree, text) {
	const { types, fields } = tree.language;
	const hasError = tree.rootNode.hasError;
	const cursor = tree.walk();
	const comments = [];
	const errors = [];
	const ancestors = [];
	const lineAt = lineCounter(text);
	let brackets = 0;
	const visit = () => {
		const typeId = cursor.nodeTypeId;
		const type = types[typeId] ?? cursor.nodeType;
		const named = type === "ERROR" || isNamed(tree, typeId);
		const parent = ancestors.at(-1);
		if (!named) brackets += OPENING.has(type) ? 1 : CLOSING.has(type) ? -1 : 0;
		if (brackets > MAX_NESTING || ancestors.length > MAX_TREE_DEPTH) throw new UnreadableSource(`nests deeper than the limit of ${MAX_NESTING} levels`, parent?.line);
		const faulty = hasError && (type === "ERROR" || cursor.nodeIsMissing);
		if (!named && !faulty && parent && PLAIN_PUNCTUATION.has(parent.type)) return void 0;
		const [start, end] = [cursor.startIndex, cursor.endIndex];
		const line = lineAt(start);
		const plainString = type === "string" && !/^\w?[ft]/i.test(text.slice(start, start + 2));
		const opens = named && !LEAVES.has(type) && (hasError || !plainString);
		const node = {
			start,
			end,
			line,
			type,
			named,
			field: fields[cursor.currentFieldId] ?? null,
			children: opens ? [] : NO_CHILDREN
		};
		if (faulty) errors.push({
			start,
			end,
			line
		});
		if (type === "comment") for (const comment of commentsIn(text, node)) comments.push(comment);
		else if (type !== "line_continuation") parent?.children.push(node);
		return opens ? node : void 0;
	};
	try {
		const root = visit();
		for (let node = root;; node = visit()) {
			if (node && cursor.gotoFirstChild()) {
				ancestors.push(node);
				continue;
			}
			while (!cursor.gotoNextSibling()) {
				if (!cursor.gotoParent()) {
					if (hasError && errors.length === 0) errors.push({
						start: 0,
						end: 0,
						line: 1
					});
					return {
						root,
						comments,
						errors
					};
				}
				ancestors.pop();
			}
		}
	} finally {
		cursor.delete();
	}
}
function commentsIn(text, { start, end, line }) {
	return [...text.slice(start, end).matchAll(/#.*/g)].map(({ 0: comment, index }, position) => ({
		start: start + index,
		end: start + index + comment.length,
		line: line + position,
		text: comment.trimEnd()
	}));
}
const namedTypes = [];
function isNamed(tree, typeId) {
	namedTypes[typeId] ??= tree.language.nodeTypeIsNamed(typeId);
	return namedTypes[typeId];
}
function lineCounter(text) {
	const lineEnd = /\r\n?|\n/g;
	const nextLineStart = () => lineEnd.test(text) ? lineEnd.lastIndex : Number.POSITIVE_INFINITY;
	let line = 1;
	let next = nextLineStart();
	return (offset) => {
		for (; offset >= next; next = nextLineStart()) line++;
		return line;
	};
}
// src/python/convert.ts
function convertModule(tree, text) {
	const { root, comments, errors } = copyTree(tree, text);
	return {
		body: new Converter(text).block(root),
		comments,
		errors
	};
}
const spanOf = ({ start, end, line }) => ({
	start,
	end,
	line
});
const namedIn = (node) => node?.children.filter((child) => child.named) ?? [];
const fieldOf = (node, field) => node.children.find((child) => child.field === field);
const fieldsOf = (node, field) => node.children.filter((child) => child.field === field && child.named);
function formOf({ type, children }) {
	const words = children.filter((child) => !child.named).map((child) => child.type);
	return type === "ERROR" ? "error" : words.join(" ") || type;
}
const CLAUSE = /^(elif|else|except|except_group|finally|case)_clause$/;
const isStatement$1 = ({ type }) => /_(statement|definition)$/.test(type) || CLAUSE.test(type);
var Converter = class {
	text;
	constructor(text) {
		this.text = text;
	}
	block(node) {
		return namedIn(node).map((child) => this.statement(child));
	}
	source(node) {
		return node ? this.text.slice(node.start, node.end) : "";
	}
	statement(node, decorators = [], span = spanOf(node)) {
		switch (node.type) {
			case "import_statement":
			case "import_from_statement":
			case "future_import_statement": return this.import(node);
			case "expression_statement": {
				const [first, ...more] = namedIn(node);
				if (first?.type === "assignment" || first?.type === "augmented_assignment") return this.assignment(first);
				const value = more.length ? this.sequence("tuple", node) : this.expression(first, node);
				return {
					...span,
					kind: "expression",
					value
				};
			}
			case "decorated_definition": {
				const definition = fieldOf(node, "definition");
				const listed = node.children.filter((child) => child.type === "decorator").map((child) => this.inner(child));
				return definition ? this.statement(definition, listed, span) : this.keywordStatement(node);
			}
			case "function_definition": {
				const [name, parameters] = [this.source(fieldOf(node, "name")), this.parameters(node)];
				return {
					...span,
					kind: "function",
					name,
					decorators,
					parameters,
					body: this.body(node)
				};
			}
			case "class_definition": {
				const [name, bases] = [this.source(fieldOf(node, "name")), this.arguments(fieldOf(node, "superclasses")).args];
				return {
					...span,
					kind: "class",
					name,
					decorators,
					bases,
					body: this.body(node)
				};
			}
			case "for_statement": {
				const [target, iterable] = [this.field(node, "left"), this.field(node, "right")];
				return {
					...span,
					kind: "for",
					target,
					iterable,
					body: this.body(node)
				};
			}
			default: return this.keywordStatement(node);
		}
	}
	body(node) {
		return node.children.flatMap((child) => {
			if (child.type === "block") return this.block(child);
			return isStatement$1(child) ? [this.statement(child)] : [];
		});
	}
	keywordStatement(node) {
		const values = namedIn(node).filter((child) => child.type !== "block" && !isStatement$1(child)).flatMap((child) => child.type === "with_clause" ? namedIn(child).flatMap(namedIn) : [child]).map((child) => this.expression(child, node));
		const keyword = isStatement$1(node) ? node.type.replace(/_.*/, "") : "error";
		return {
			...spanOf(node),
			kind: "keyword",
			keyword,
			values,
			body: this.body(node)
		};
	}
	import(node) {
		const dotted = (part) => this.source(part).replace(/[\s\\]/g, "");
		const names = node.children.filter((child) => child.field === "name" && child.named || child.type === "wildcard_import").map((child) => child.type === "aliased_import" ? {
			name: dotted(fieldOf(child, "name")),
			alias: dotted(fieldOf(child, "alias"))
		} : {
			name: dotted(child),
			alias: null
		});
		const from = node.type === "import_statement" ? null : dotted(fieldOf(node, "module_name")) || "__future__";
		return {
			...spanOf(node),
			kind: "import",
			from,
			names
		};
	}
	assignment(node) {
		const targets = [this.field(node, "left")];
		let right = fieldOf(node, "right");
		for (; right?.type === "assignment"; right = fieldOf(right, "right")) targets.push(this.field(right, "left"));
		if (!right) return {
			...spanOf(node),
			kind: "keyword",
			keyword: "annotation",
			values: [],
			body: []
		};
		const operator = this.source(fieldOf(node, "operator")) || "=";
		return {
			...spanOf(node),
			kind: "assign",
			targets,
			operator,
			value: this.expression(right, node)
		};
	}
	parameters(owner) {
		return namedIn(fieldOf(owner, "parameters")).filter((node) => !node.type.endsWith("_separator")).map((node) => ({
			name: this.source(/^(typed|default)_/.test(node.type) ? node.children[0] : node),
			fallback: fieldOf(node, "value") ? this.field(node, "value") : null
		}));
	}
	field(node, field) {
		return this.expression(fieldOf(node, field), node);
	}
	inner(node) {
		const [first, ...more] = namedIn(node);
		return more.length ? this.other(node) : this.expression(first, node);
	}
	expression(node, parent) {
		if (!node) return {
			...spanOf(parent),
			kind: "other",
			form: "error",
			operands: []
		};
		const { start, end, line } = node;
		switch (node.type) {
			case "identifier": return {
				start,
				end,
				line,
				kind: "name",
				name: this.source(node)
			};
			case "string": return this.string(node, [node]);
			case "concatenated_string": return this.string(node, namedIn(node));
			case "integer":
			case "float": return {
				start,
				end,
				line,
				kind: "number",
				text: canonicalNumber(this.source(node))
			};
			case "true":
			case "false":
			case "none": return {
				start,
				end,
				line,
				kind: "constant",
				value: node.type === "none" ? null : node.type === "true"
			};
			case "unary_operator": {
				const operand = this.field(node, "argument");
				const operator = this.source(fieldOf(node, "operator"));
				if (operand.kind === "number" && operator === "-") return {
					start,
					end,
					line,
					kind: "number",
					text: `-${operand.text}`
				};
				return {
					start,
					end,
					line,
					kind: "other",
					form: operator,
					operands: [operand]
				};
			}
			case "attribute": {
				const name = this.source(fieldOf(node, "attribute"));
				return {
					start,
					end,
					line,
					kind: "attribute",
					object: this.field(node, "object"),
					name
				};
			}
			case "call": return {
				start,
				end,
				line,
				kind: "call",
				callee: this.field(node, "function"),
				...this.arguments(fieldOf(node, "arguments"))
			};
			case "list":
			case "list_pattern": return this.sequence("list", node);
			case "tuple":
			case "tuple_pattern":
			case "expression_list":
			case "pattern_list": return this.sequence("tuple", node);
			case "set": return this.sequence("set", node);
			case "dictionary": return {
				start,
				end,
				line,
				kind: "dict",
				entries: namedIn(node).map((entry) => this.dictEntry(entry))
			};
			case "subscript": {
				const indexes = fieldsOf(node, "subscript").map((index) => this.expression(index, node));
				return {
					start,
					end,
					line,
					kind: "subscript",
					object: this.field(node, "value"),
					indexes
				};
			}
			case "list_splat":
			case "list_splat_pattern": return {
				start,
				end,
				line,
				kind: "starred",
				value: this.inner(node)
			};
			case "parenthesized_expression":
			case "as_pattern_target": return this.inner(node);
			case "binary_operator":
			case "boolean_operator": return {
				start,
				end,
				line,
				kind: "binary",
				operator: this.source(fieldOf(node, "operator")),
				left: this.field(node, "left"),
				right: this.field(node, "right")
			};
			case "conditional_expression": {
				const part = (index) => this.expression(namedIn(node)[index], node);
				return {
					start,
					end,
					line,
					kind: "conditional",
					whenTrue: part(0),
					test: part(1),
					whenFalse: part(2)
				};
			}
			case "slice": return this.other(node, node.children.map((child) => child.named ? "_" : child.type).join(""));
			case "lambda": return {
				start,
				end,
				line,
				kind: "lambda",
				parameters: this.parameters(node),
				body: this.field(node, "body")
			};
			case "list_comprehension":
			case "set_comprehension":
			case "dictionary_comprehension":
			case "generator_expression": return this.comprehension(node);
			default: return this.other(node);
		}
	}
	other(node, form = formOf(node)) {
		return {
			...spanOf(node),
			kind: "other",
			form,
			operands: namedIn(node).map((child) => this.expression(child, node))
		};
	}
	sequence(kind, node) {
		return {
			...spanOf(node),
			kind,
			items: namedIn(node).map((item) => this.expression(item, node))
		};
	}
	dictEntry(node) {
		if (node.type !== "pair") return {
			key: null,
			value: this.inner(node)
		};
		return {
			key: this.field(node, "key"),
			value: this.field(node, "value")
		};
	}
	arguments(list) {
		if (list?.type === "generator_expression") return {
			args: [this.comprehension(list)],
			keywords: []
		};
		const args = [];
		const keywords = [];
		for (const node of namedIn(list)) if (node.type === "dictionary_splat") keywords.push({
			name: null,
			value: this.inner(node)
		});
		else if (node.type !== "keyword_argument") args.push(this.expression(node, node));
		else keywords.push({
			name: this.source(fieldOf(node, "name")),
			value: this.field(node, "value")
		});
		return {
			args,
			keywords
		};
	}
	comprehension(node) {
		const body = fieldOf(node, "body");
		const clauses = (type) => node.children.filter((child) => child.type === type);
		return {
			...spanOf(node),
			kind: "comprehension",
			form: node.type.replace(/_.*/, ""),
			results: body?.type === "pair" ? [this.field(body, "key"), this.field(body, "value")] : [this.field(node, "body")],
			loops: clauses("for_in_clause").map((loop) => ({
				target: this.field(loop, "left"),
				iterable: this.field(loop, "right")
			})),
			conditions: clauses("if_clause").map((condition) => this.inner(condition))
		};
	}
	string({ start, end, line }, literals) {
		const pieces = [];
		const parts = [];
		for (const literal of literals) {
			const [, prefix = "", quote] = /^(\w*)("""|'''|"|')/.exec(this.text.slice(literal.start, literal.start + 6)) ?? [];
			if (!quote) return this.expression(void 0, literal);
			let from = literal.start + prefix.length + quote.length;
			const to = Math.max(from, literal.end - quote.length);
			pieces.push({
				start: from,
				end: to,
				line: literal.line,
				prefix,
				quote
			});
			for (const slot of literal.children.filter((child) => child.type === "interpolation")) {
				parts.push(unescapeString(this.text.slice(from, slot.start), prefix), this.slot(slot));
				from = slot.end;
			}
			parts.push(unescapeString(this.text.slice(from, to), prefix));
		}
		if (parts.length > pieces.length) return {
			start,
			end,
			line,
			kind: "fstring",
			parts
		};
		const string = {
			start,
			end,
			line,
			kind: "string",
			value: parts.join(""),
			pieces: pieces.slice()
		};
		return pieces.some(({ prefix }) => /b/i.test(prefix)) ? {
			...string,
			bytes: true
		} : string;
	}
	slot(node) {
		const value = this.field(node, "expression");
		const form = this.text.slice(fieldOf(node, "expression")?.end ?? node.start, node.end - 1).trim();
		return form ? {
			...spanOf(node),
			kind: "other",
			form,
			operands: [value]
		} : value;
	}
};
// src/python/parser.ts
const MAX_PROGRESS_REPORTS = 9e4;
const MAX_MILLISECONDS_WITH_ERRORS = 3e3;
const MAX_MILLISECONDS = 3e4;
var ParserNotStarted = class extends Error {
	message = "The Python parser was used before it was started.";
};
let parser;
async function startParser(runtime, grammar) {
	const { Language, Parser } = await Promise.resolve().then(() => require("./web-tree-sitter.js"));
	await Parser.init({ wasmBinary: runtime });
	const language = await Language.load(grammar);
	parser = new Parser().setLanguage(language);
}
function parseModule(text) {
	if (!parser) throw new ParserNotStarted();
	const started = performance.now();
	let [reports, metError] = [0, false];
	const tree = parser.parse(asTheGrammarLikesIt(text), null, { progressCallback: ({ hasError }) => {
		metError ||= hasError;
		const limit = metError ? MAX_MILLISECONDS_WITH_ERRORS : MAX_MILLISECONDS;
		return ++reports > MAX_PROGRESS_REPORTS || performance.now() - started > limit;
	} });
	if (!tree) {
		parser.reset();
		throw new UnreadableSource(metError ? "has too many syntax errors to be parsed" : "holds too much code to be parsed");
	}
	try {
		return convertModule(tree, text);
	} finally {
		tree.delete();
	}
}
function asTheGrammarLikesIt(text) {
	return text.replace(/\r(?!\n)/g, "\n").replace(/(?<=^|\n)([ \t]*#[^\r\n]*)(\r?\n)(?=[ \t]*#)/g, (_, comment, end) => comment + " ".repeat(end.length));
}
// src/python/file.ts
const NO_SOURCE = {
	text: "",
	encoding: "utf-8",
	byteOffset: () => 0
};
const NO_MODULE = {
	body: [],
	comments: [],
	errors: []
};
const files = new WeakMap();
var PythonFile = class PythonFile {
	bytes;
	#source;
	#module;
	#problem;
	constructor(bytes) {
		this.bytes = bytes;
	}
	static of(bytes) {
		const file = files.get(bytes) ?? new PythonFile(bytes);
		files.set(bytes, file);
		return file;
	}
	get text() {
		return this.source.text;
	}
	get module() {
		this.#module ??= this.attempt(() => parseModule(this.text), NO_MODULE);
		return this.#module;
	}
	get problem() {
		return this.module && this.#problem;
	}
	slice({ start, end }) {
		return this.text.slice(start, end);
	}
	escape(value) {
		return escapeString(value, this.source.encoding !== "utf-8");
	}
	setString(literal, value) {
		return literal.pieces.map(({ start, end, prefix, quote }, index) => {
			const text = index ? "" : this.escape(value);
			return /[rf]/i.test(prefix) && /[\\{}]/.test(text) ? {
				start: start - quote.length - prefix.length,
				end,
				text: quote + text
			} : {
				start,
				end,
				text
			};
		});
	}
	edited(edits) {
		const chunks = [];
		let offset = 0;
		for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
			chunks.push(this.bytes.subarray(offset, this.source.byteOffset(edit.start)), Buffer.from(edit.text));
			offset = this.source.byteOffset(edit.end);
		}
		return Buffer.concat([...chunks, this.bytes.subarray(offset)]);
	}
	get source() {
		this.#source ??= this.attempt(() => decodeSource(this.bytes), NO_SOURCE);
		return this.#source;
	}
	attempt(read, otherwise) {
		try {
			return read();
		} catch (error) {
			if (!(error instanceof UnreadableSource)) throw error;
			this.#problem = error;
			return otherwise;
		}
	}
};
// src/python/syntax.ts
const STATEMENTS = new Set([
	"import",
	"assign",
	"expression",
	"function",
	"class",
	"for",
	"keyword"
]);
function isStatement(node) {
	return STATEMENTS.has(node.kind);
}
function childrenOf(node) {
	switch (node.kind) {
		case "string":
		case "number":
		case "constant":
		case "name":
		case "import": return [];
		case "fstring": return node.parts.filter((part) => typeof part !== "string");
		case "attribute": return [node.object];
		case "call": return [
			node.callee,
			...node.args,
			...node.keywords.map((keyword) => keyword.value)
		];
		case "list":
		case "tuple":
		case "set": return node.items;
		case "dict": return node.entries.flatMap(({ key, value }) => key ? [key, value] : [value]);
		case "subscript": return [node.object, ...node.indexes];
		case "starred":
		case "expression": return [node.value];
		case "binary": return [node.left, node.right];
		case "conditional": return [
			node.whenTrue,
			node.test,
			node.whenFalse
		];
		case "lambda": return [...fallbacks(node.parameters), node.body];
		case "comprehension": return [
			...node.loops.flatMap((loop) => [loop.iterable, loop.target]),
			...node.conditions,
			...node.results
		];
		case "other": return node.operands;
		case "assign": return [...node.targets, node.value];
		case "function": return [
			...node.decorators,
			...fallbacks(node.parameters),
			...node.body
		];
		case "class": return [
			...node.decorators,
			...node.bases,
			...node.body
		];
		case "for": return [
			node.target,
			node.iterable,
			...node.body
		];
		case "keyword": return [...node.values, ...node.body];
	}
}
function fallbacks(parameters) {
	return parameters.flatMap((parameter) => parameter.fallback ?? []);
}
function* walk(roots) {
	const pending = roots.toReversed();
	for (let node = pending.pop(); node; node = pending.pop()) {
		yield node;
		for (const child of childrenOf(node).toReversed()) pending.push(child);
	}
}
function* statementsInScope(body) {
	for (const statement of body) {
		yield statement;
		if (statement.kind === "keyword" || statement.kind === "for") yield* statementsInScope(statement.body);
	}
}
function dottedName(expression) {
	if (expression.kind === "name") return expression.name;
	if (expression.kind !== "attribute") return void 0;
	const object = dottedName(expression.object);
	return object && `${object}.${expression.name}`;
}
function stringValue(expression) {
	return expression?.kind === "string" ? expression.value : void 0;
}
function sequenceItems(node) {
	return node?.kind === "list" || node?.kind === "tuple" ? node.items : void 0;
}
function argumentOf(call, position, keyword) {
	return call.keywords.find(({ name }) => name === keyword)?.value ?? call.args[position];
}
function assignedValue(body, name) {
	return body.findLast((statement) => assigns(statement, name))?.value;
}
function assigns(statement, name) {
	return statement.kind === "assign" && statement.operator === "=" && statement.targets.some((target) => dottedName(target) === name);
}
const LAYOUT_KEYS = new Set([
	"start",
	"end",
	"line",
	"pieces"
]);
function fingerprint(code, leaveOut) {
	const counts = (statement) => !(statement.kind === "expression" && statement.value.kind === "string") && !leaveOut?.(statement);
	return JSON.stringify({ body: code }, (key, value) => {
		if (LAYOUT_KEYS.has(key)) return void 0;
		return key === "body" && Array.isArray(value) ? value.filter(counts) : value;
	});
}
// src/tree.ts
const LINK = "120000";
function sameEntry(a, b) {
	return a === b || a?.id === b?.id && a?.mode === b?.mode;
}
function setEntry(entries, path, entry) {
	if (entry) entries.set(path, entry);
	else entries.delete(path);
}
const BINARY = /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|bz2|xz|zst|tar|whl|jar|mp[34]|mov|webm|woff2?|[ot]tf|eot|mo|pyc|so|wasm|sqlite3?|db|bin|xlsx?|docx?)$/i;
function mayBeText(path) {
	return !BINARY.test(path);
}
function isInstalled(path) {
	return /(^|\/)(site-packages|node_modules)\//.test(path);
}
function folderOf(path) {
	return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
function baseName(path) {
	return path.slice(path.lastIndexOf("/") + 1);
}
function joinPath(folder, name) {
	return folder && name ? `${folder}/${name}` : folder || name;
}
function isWithin(path, folder) {
	return folder === "" || path === folder || path.startsWith(`${folder}/`);
}
function nearest(from, candidates, pathOf) {
	const origin = from.split("/");
	let best;
	for (const candidate of candidates) {
		const parts = pathOf(candidate).split("/");
		let shared = 0;
		while (shared < parts.length && parts[shared] === origin[shared]) shared++;
		if (!best || shared > best.shared || shared === best.shared && parts.length < best.depth) best = {
			candidate,
			shared,
			depth: parts.length
		};
	}
	return best?.candidate;
}
// src/python/imports.ts
function importsIn(body) {
	const imports = new Map();
	for (const statement of statementsInScope(body)) {
		if (statement.kind !== "import") continue;
		for (const { name, alias } of statement.names) if (statement.from !== null) imports.set(alias ?? name, `${statement.from.replace(/[^.]$/, "$&.")}${name}`);
		else if (alias) imports.set(alias, name);
		else imports.set(firstPart(name), firstPart(name));
	}
	return imports;
}
function qualifiedName(expression, imports) {
	const written = dottedName(expression);
	if (written === void 0) return void 0;
	const origin = imports.get(firstPart(written));
	return origin && origin + written.slice(firstPart(written).length);
}
function firstPart(dotted) {
	return dotted.split(".", 1)[0] ?? dotted;
}
// src/django/header.ts
const LISTS = new Map([
	["dependencies", "dependencies"],
	["run_before", "runBefore"],
	["replaces", "replaces"]
]);
const CONFLICT_MARKER = /^(<{7,}|>{7,})(?: |$)/gm;
function migrationClass(file) {
	return file.module.body.findLast((statement) => statement.kind === "class" && statement.name === "Migration");
}
function migrationAttribute(file, name) {
	return assignedValue(migrationClass(file)?.body ?? [], name);
}
function parseHeader(file) {
	const definition = migrationClass(file);
	const unreadable = whyUnreadable(file, definition);
	const reader = new HeaderReader(file);
	if (definition && !unreadable) reader.readClass(definition);
	const references = (list) => reader.sites.filter((site) => site.list === list).map((site) => site.reference);
	return {
		header: {
			dependencies: references("dependencies"),
			runBefore: references("runBefore"),
			replaces: references("replaces"),
			swappable: reader.swappable,
			gaps: reader.gaps,
			...unreadable && { unreadable }
		},
		sites: reader.sites
	};
}
function whyUnreadable(file, definition) {
	if (file.problem) return {
		cause: file.problem.message,
		line: file.problem.line
	};
	const { body, errors } = file.module;
	const within = (offset, spans) => spans.some((span) => span.start <= offset && offset <= span.end);
	if (errors.length > 0) {
		const strings = [...walk(body)].filter((node) => node.kind === "string");
		const marker = [...file.text.matchAll(CONFLICT_MARKER)].find(({ index }) => !within(index, strings));
		if (marker) return {
			cause: "holds git conflict markers",
			line: file.text.slice(0, marker.index).split("\n").length
		};
		const functions = [...walk(body)].filter((node) => node.kind === "function");
		const fatal = errors.find((error) => !definition || !within(error.end, functions) || !within(error.start, functions));
		if (fatal) return {
			cause: "has a syntax error",
			line: fatal.line
		};
	}
	return definition ? void 0 : {
		cause: "defines no Migration class",
		line: 1
	};
}
var HeaderReader = class {
	file;
	sites = [];
	swappable = [];
	gaps = [];
	constructor(file) {
		this.file = file;
	}
	readClass(definition) {
		const { body } = this.file.module;
		this.readScope(definition.body, "");
		this.readScope(body.slice(body.indexOf(definition) + 1), "Migration.");
		for (const method of definition.body.filter((statement) => statement.kind === "function")) {
			for (const node of walk(method.body)) {
				const list = node.kind === "attribute" && dottedName(node.object) === "self" && LISTS.get(node.name);
				if (list && method.name === "__init__") this.gaps.push({
					list,
					line: node.line
				});
			}
			const list = LISTS.get(method.name);
			if (list) this.gaps.push({
				list,
				line: method.line
			});
		}
		if (definition.bases.some((base) => !/(^|\.)migrations\.(migration\.)?Migration$/.test(this.name(base))) && !assignedValue(definition.body, "dependencies")) this.gaps.push({
			list: "dependencies",
			line: definition.line
		});
	}
	name(expression) {
		return qualifiedName(expression, importsIn(this.file.module.body)) ?? dottedName(expression) ?? "";
	}
	readScope(body, prefix) {
		const listOf = (expression) => {
			const name = dottedName(expression);
			return name?.startsWith(prefix) ? LISTS.get(name.slice(prefix.length)) : void 0;
		};
		const unconditional = new Set(body);
		for (const statement of statementsInScope(body)) {
			const conditional = !unconditional.has(statement);
			if (statement.kind === "assign") for (const target of statement.targets) {
				const list = listOf(target);
				if (list) this.assign(list, statement, conditional, listOf);
				else for (const node of walk([target])) this.overwrite(node.kind === "name" || node.kind === "attribute" ? listOf(node) : void 0, node.line);
			}
			else if (statement.kind === "expression" && statement.value.kind === "call") {
				const { callee, args } = statement.value;
				const list = callee.kind === "attribute" && listOf(callee.object);
				if (!list) continue;
				const added = args.at(-1);
				if (added && callee.name === "extend") this.readList(list, added, conditional);
				else if (added && ["append", "insert"].includes(callee.name)) this.readItem(list, added, conditional);
				else this.overwrite(list, statement.line);
			}
		}
	}
	assign(list, { operator, value }, conditional, listOf) {
		if (operator !== "=") this.readList(list, value, conditional);
		else if (value.kind === "binary" && listOf(value.left) === list) this.readList(list, value.right, conditional);
		else {
			if (conditional) this.makeConditional(list);
			else this.forget(list);
			this.readList(list, value, conditional);
		}
	}
	overwrite(list, line) {
		if (!list) return;
		this.makeConditional(list);
		this.gaps.push({
			list,
			line
		});
	}
	makeConditional(list) {
		this.sites = this.sites.map((site) => site.list === list ? {
			...site,
			reference: {
				...site.reference,
				conditional: true
			}
		} : site);
	}
	forget(list) {
		this.sites = this.sites.filter((site) => site.list !== list);
		this.gaps = this.gaps.filter((gap) => gap.list !== list);
		if (list === "dependencies") this.swappable = [];
	}
	readList(list, value, conditional) {
		if (value.kind === "list" || value.kind === "tuple" || value.kind === "set") for (const item of value.items) this.readItem(list, item, conditional);
		else if (value.kind === "binary" && value.operator === "+") for (const side of [value.left, value.right]) this.readList(list, side, conditional);
		else if (value.kind === "conditional") for (const side of [value.whenTrue, value.whenFalse]) this.readList(list, side, true);
		else if (value.kind !== "constant") this.gaps.push({
			list,
			line: value.line
		});
	}
	readItem(list, item, conditional) {
		const [first, literal, extra] = sequenceItems(item) ?? [];
		const label = extra ? void 0 : stringValue(first);
		const swappable = list === "dependencies" && item.kind === "call" && this.readSwappable(item);
		if (swappable) this.swappable.push(swappable);
		else if (item.kind === "starred") this.readList(list, item.value, conditional);
		else if (item.kind === "conditional") for (const side of [item.whenTrue, item.whenFalse]) this.readItem(list, side, true);
		else if (label !== void 0 && literal?.kind === "string") this.sites.push({
			list,
			literal,
			reference: {
				label,
				name: literal.value,
				...conditional && { conditional }
			}
		});
		else this.gaps.push({
			list,
			line: item.line,
			...label !== void 0 && { label }
		});
	}
	readSwappable(call) {
		const callee = this.name(call.callee);
		if (/(^|\.)swappable_dependency$/.test(callee)) {
			const model = argumentOf(call, 0, "value");
			if (model?.kind === "string") return { label: model.value.split(".")[0] };
			return model?.kind === "attribute" ? { setting: model.name } : {};
		}
		if (callee !== "swapper.dependency") return void 0;
		const label = stringValue(argumentOf(call, 0, "app_label"));
		const model = stringValue(argumentOf(call, 1, "model"));
		return label && model ? {
			setting: `${label}_${model}_MODEL`.toUpperCase(),
			label
		} : {};
	}
};
// src/django/scan.ts
const DEEPEST = 10;
const SPACE = String.raw`(?:\s|#[^\n]*\n)*`;
const STRING = String.raw`(?:"([\w.-]*)"|'([\w.-]*)')`;
const PAIR = String.raw`\(${SPACE}${STRING}${SPACE},${SPACE}${STRING}${SPACE}(?:,${SPACE})?\)`;
const SWAPPABLE = String.raw`migrations\.swappable_dependency\(${SPACE}settings\.(\w+)${SPACE}\)`;
const CLASS = /class Migration\(migrations\.Migration\):[ \t]*(?:#[^\n]*|\r)?\n/y;
const LIST_START = new RegExp(String.raw`(dependencies|run_before|replaces) *= *\[${SPACE}`, "y");
const LIST_ITEM = new RegExp(String.raw`(?:${PAIR}|${SWAPPABLE})${SPACE}(?:,${SPACE}|(?=\]))`, "y");
const LIST_END = /\][ \t]*(?:#[^\n]*|\r)?(?:\n|$)/y;
const DJANGO_IMPORT$1 = /from django\.db import (?:\w+, )*migrations(?:, \w+)*\r?\n/y;
const ANY_IMPORT = /(?:from|import)\s/y;
const HEADER_WORD = /\b(?:dependencies|run_before|replaces|Migration|as migrations)\b/g;
function isUnusual(text) {
	return text.includes("\f") || text.includes("<<<<<<<") || text.includes("\r") && /\r(?!\n)/.test(text);
}
function scanHeader(text) {
	try {
		return isUnusual(text) ? void 0 : scan(text);
	} catch (error) {
		if (error instanceof RangeError) return void 0;
		throw error;
	}
}
function scan(text) {
	const lines = logicalLines(text);
	if (!lines) return void 0;
	const matchAt = (pattern, offset) => {
		pattern.lastIndex = offset;
		return pattern.exec(text);
	};
	const classAt = lines.findIndex(({ start, indent }) => indent === 0 && matchAt(CLASS, start));
	const body = lines.slice(classAt + 1);
	const bodyIndent = body[0]?.indent;
	if (classAt < 0 || !bodyIndent || body.some(({ indent }) => indent < bodyIndent)) return void 0;
	if (!lines.slice(0, classAt).filter(({ start }) => matchAt(ANY_IMPORT, start)).some(({ start, indent }) => indent === 0 && matchAt(DJANGO_IMPORT$1, start))) return void 0;
	const lists = new Map();
	const swappable = [];
	for (const { start, indent } of body) {
		const name = indent === bodyIndent && matchAt(LIST_START, start)?.[1];
		if (!name) continue;
		const references = [];
		let offset = LIST_START.lastIndex;
		for (let item = matchAt(LIST_ITEM, offset); item; item = matchAt(LIST_ITEM, offset)) {
			offset = LIST_ITEM.lastIndex;
			if (item[5] === void 0) references.push({
				label: item[1] ?? item[2] ?? "",
				name: item[3] ?? item[4] ?? ""
			});
			else if (name === "dependencies") swappable.push({ setting: item[5] });
			else return void 0;
		}
		if (!matchAt(LIST_END, offset)) return void 0;
		lists.set(name, references);
	}
	if (!lists.has("dependencies") || text.match(HEADER_WORD)?.length !== 2 + lists.size) return void 0;
	return {
		dependencies: lists.get("dependencies") ?? [],
		runBefore: lists.get("run_before") ?? [],
		replaces: lists.get("replaces") ?? [],
		swappable,
		gaps: []
	};
}
const PLAIN = String.raw`[^"'#()[\]{}\\]*`;
const PLAIN_IN_LINE = String.raw`[^"'#()[\]{}\\\n]*`;
const stringIn = (q) => String.raw`${q}${q}${q}[^${q}\\]*(?:(?:\\.|${q}(?!${q}${q}))[^${q}\\]*)*${q}${q}${q}|${q}(?!${q}${q})[^${q}\\\n]*(?:\\.[^${q}\\\n]*)*${q}`;
const ANY_STRING = `${stringIn("\"")}|${stringIn("'")}`;
function bracketed(depth) {
	const nested = depth > 1 ? `|${bracketed(depth - 1)}` : "";
	return String.raw`[([{]${PLAIN}(?:(?:${ANY_STRING}|#[^\n]*\n${nested})${PLAIN})*[)\]}]`;
}
const BLANK_LINES = /(?:[ \t]*(?:#[^\n]*|\r)?\n)* */y;
const REST_OF_LINE = new RegExp(String.raw`${PLAIN_IN_LINE}(?:(?:${ANY_STRING}|${bracketed(DEEPEST)})${PLAIN_IN_LINE})*(?:#[^\n]*)?(?:\n|$)`, "sy");
function logicalLines(text) {
	const lines = [];
	for (let offset = 0; offset < text.length; offset = REST_OF_LINE.lastIndex) {
		BLANK_LINES.lastIndex = offset;
		BLANK_LINES.test(text);
		const start = BLANK_LINES.lastIndex;
		REST_OF_LINE.lastIndex = start;
		if (text[start] === "	" || !REST_OF_LINE.test(text)) return void 0;
		const indent = start && start - text.lastIndexOf("\n", start - 1) - 1;
		if (start < text.length && text[start] !== "#") lines.push({
			start,
			indent
		});
	}
	return lines;
}
// src/django/migration.ts
function readMigration(app, path, bytes) {
	const file = PythonFile.of(bytes);
	return {
		app,
		name: nameOfFile(path),
		path,
		file,
		...readHeader(file)
	};
}
function readHeader(file) {
	return scanHeader(file.text) ?? parseHeader(file).header;
}
function pathFor(app, name) {
	return joinPath(app.path, `${name}.py`);
}
function keyOf({ app, name }) {
	return `${app.path}/${name}`;
}
function isMigrationFile(path) {
	const name = path.lastIndexOf("/") + 1;
	return path.endsWith(".py") && path.indexOf(".", name) === path.length - 3 && !"_~.".includes(path.charAt(name));
}
function nameOfFile(path) {
	return baseName(path).slice(0, -3);
}
function fullName({ app, name }) {
	return `${app.label}.${name}`;
}
function compareApps(a, b) {
	return compareText(a.label, b.label) || compareText(a.path, b.path);
}
function compareMigrations(a, b) {
	return compareText(a.app.label, b.app.label) || compareText(a.name, b.name) || compareText(a.app.path, b.app.path);
}
function isSquash(migration) {
	return migration.replaces.length > 0 || migration.gaps.some((gap) => gap.list === "replaces");
}
function isMerge({ app, dependencies }) {
	return new Set(dependencies.filter(({ label }) => label === app.label).map(({ name }) => name)).size > 1;
}
function isEmptyMerge(migration) {
	const { app, dependencies, runBefore, replaces, swappable, gaps, file } = migration;
	if (!isMerge(migration) || dependencies.some(({ label }) => label !== app.label)) return false;
	if (runBefore.length + replaces.length + swappable.length + gaps.length > 0) return false;
	const mentions = file.text.match(/\boperations\b/g)?.length ?? 0;
	return mentions === 0 || mentions === 1 && sequenceItems(migrationAttribute(file, "operations"))?.length === 0;
}
function lineOf({ file }, list, reference) {
	const sites = parseHeader(file).sites.filter((site) => site.list === list);
	return (sites.find((s) => s.reference.label === reference?.label && s.reference.name === reference.name) ?? sites[0])?.literal.line ?? migrationClass(file)?.line ?? 1;
}
function sameCode(a, b) {
	if (a.unreadable || b.unreadable) return false;
	const code = ({ file }) => fingerprint(file.module.body, (statement) => assigns(statement, "dependencies"));
	return a.file === b.file || code(a) === code(b);
}
// src/errors.ts
var UserError = class extends Error {
	help;
	constructor(message, help) {
		super(message);
		this.help = help;
	}
};
function messageOf(error) {
	return error instanceof Error ? error.message : String(error);
}
// src/git/changes.ts
async function changesBetween(git, pairs) {
	if (pairs.length === 0) return [];
	const output = await git.text([
		"diff-tree",
		"--stdin",
		"--always",
		"-r",
		"-z",
		"--no-renames",
		"--raw"
	], { input: pairs.map(([from, to]) => `${to} ${from}\n`).join("") });
	const version = (mode = "", id = "") => mode === "000000" ? void 0 : {
		mode,
		id
	};
	const changes = [];
	for (const [, oldMode, newMode, oldId, newId, path] of output.matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0|\w+\0/gy)) if (path === void 0) changes.push([]);
	else changes.at(-1)?.push({
		path,
		before: version(oldMode, oldId),
		after: version(newMode, newId)
	});
	return changes;
}
// src/git/objects.ts
var ObjectStore = class {
	git;
	prefetch;
	#blobs = new Map();
	#provided = new Map();
	#trees = new Map();
	constructor(git, prefetch) {
		this.git = git;
		this.prefetch = prefetch;
	}
	tree(id) {
		const tree = this.#trees.get(id) ?? this.list(id);
		this.#trees.set(id, tree);
		tree.catch(() => this.#trees.delete(id));
		return tree;
	}
	async treesNear(anchor, commits) {
		const unknown = unique(commits).filter((commit) => commit !== anchor && !this.#trees.has(commit));
		const pairs = unknown.map((commit) => [anchor, commit]);
		const [{ entries: known }, differences] = await Promise.all([this.tree(anchor), changesBetween(this.git, pairs)]);
		for (const [index, commit] of unknown.entries()) {
			const entries = new Map(known);
			for (const { path, after } of differences[index] ?? []) setEntry(entries, path, after && entryOf(after.mode, after.id));
			this.#trees.set(commit, Promise.resolve(this.treeOf(entries)));
		}
		return Promise.all(commits.map((commit) => this.tree(commit)));
	}
	treeOf(entries) {
		const read = (path) => {
			const entry = entries.get(path);
			return entry && entry.mode !== "120000" ? this.#blobs.get(entry.id) : void 0;
		};
		return {
			entries,
			read
		};
	}
	blob(id) {
		return this.#blobs.get(id);
	}
	provide(id, read) {
		this.#provided.set(id, read);
	}
	async load(trees, paths) {
		const ids = [];
		for (const path of paths) {
			let last;
			trees.forEach(({ entries }) => {
				const entry = entries.get(path);
				if (entry && entry !== last && entry.mode !== "120000") ids.push(entry.id);
				last = entry;
			});
		}
		await this.loadIds(ids);
	}
	async loadIds(ids) {
		const wanted = [];
		for (const id of new Set(ids)) {
			if (this.#blobs.has(id)) continue;
			const provided = this.#provided.get(id)?.();
			if (provided) this.#blobs.set(id, provided);
			else wanted.push(id);
		}
		if (wanted.length === 0) return;
		await this.prefetch?.(wanted);
		const output = await this.git.bytes([
			"cat-file",
			"--batch=%(objectsize)",
			"--buffer"
		], { input: `${wanted.join("\n")}\n` });
		let offset = 0;
		for (const id of wanted) {
			const start = output.indexOf(10, offset) + 1;
			const size = Number(output.toString("latin1", offset, start));
			if (Number.isNaN(size)) throw new UserError(`The repository lacks the object ${id}.`, "Run `git fetch --refetch`.");
			this.#blobs.set(id, output.subarray(start, start + size));
			offset = start + size + 1;
		}
	}
	async list(id) {
		const listing = await this.git.text([
			"ls-tree",
			"-r",
			"-z",
			"--full-tree",
			id
		]);
		const entries = new Map();
		for (const record of listing.split("\0")) {
			const tab = record.indexOf("	");
			setEntry(entries, record.slice(tab + 1), entryOf(record, record.slice(12, tab)));
		}
		return this.treeOf(entries);
	}
};
function fileMode(text) {
	if (text.startsWith("120000")) return LINK;
	if (!text.startsWith("100")) return void 0;
	return text.startsWith("100755") ? "100755" : "100644";
}
function entryOf(modeText, id) {
	const mode = fileMode(modeText);
	return mode && {
		id,
		mode
	};
}
// src/git/history.ts
async function fileHistory(repository, tips, folders) {
	await repository.remote?.history();
	const commits = await repository.git.bytes([
		"rev-list",
		"--ignore-missing",
		"--full-history",
		"--topo-order",
		...tips,
		"--",
		...folders
	]);
	const diff = [
		"diff-tree",
		"--stdin",
		"-r",
		"-m",
		"-z",
		"--root",
		"--no-renames",
		"--raw",
		"--",
		...folders
	];
	const fields = (await repository.git.text(diff, { input: commits })).split("\0");
	const events = [];
	let commit = "";
	for (let index = 0; index < fields.length; index++) {
		const field = fields[index] ?? "";
		if (!field.startsWith(":")) {
			commit = field;
			continue;
		}
		const [oldMode = "", newMode = "", oldId = "", newId = "", status] = field.slice(1).split(" ");
		const path = fields[++index] ?? "";
		const kind = status === "A" ? "added" : status === "D" ? "deleted" : "modified";
		if (fileMode(kind === "deleted" ? oldMode : newMode)) events.push({
			commit,
			kind,
			path,
			id: kind === "deleted" ? oldId : newId
		});
	}
	return events;
}
async function versionsAt(repository, commits, paths) {
	const versions = new Map(paths.map((path) => [path, new Set()]));
	if (commits.length === 0 || paths.length === 0) return versions;
	const { git } = repository;
	const empty = await git.text([
		"hash-object",
		"-t",
		"tree",
		"--stdin"
	]);
	const trees = await git.text(["cat-file", "--batch-check=%(objectname)"], { input: commits.map((commit) => `${commit}^{tree}\n`).join("") });
	const input = [...new Set(trees.split("\n"))].filter((tree) => !tree.includes(" ")).map((tree) => `${empty} ${tree}\n`).join("");
	const listing = await git.text([
		"diff-tree",
		"--stdin",
		"-r",
		"-z",
		"--no-renames",
		"--raw",
		"--",
		...paths
	], { input });
	for (const [, id = "", path = ""] of listing.matchAll(/:0{6} \d{6} 0+ (\w+) A\0([^\0]*)\0/g)) versions.get(path)?.add(id);
	return versions;
}
// src/django/numbers.ts
function lastNumber(name) {
	const digits = /.*_squashed_(\d+)/.exec(name)?.[1];
	return digits === void 0 ? firstNumber(name) : Number(digits);
}
function firstNumber(name) {
	const digits = /^\d+/.exec(name)?.[0];
	return digits === void 0 ? void 0 : Number(digits);
}
function occupies(name, number) {
	const last = lastNumber(name);
	return last !== void 0 && Math.min(firstNumber(name) ?? last, last) <= number && number <= last;
}
function withoutNumber(name) {
	return name.replace(/^\d+/, "");
}
function withNumber(name, number) {
	const rest = withoutNumber(name);
	const width = name.length - rest.length;
	return width ? `${String(number).padStart(width, "0")}${rest}` : `${String(number).padStart(4, "0")}_${name}`;
}
var TakenNumbers = class {
	#single = new Map();
	#ranges = [];
	constructor(names) {
		for (const name of names) this.add(name);
	}
	add(name) {
		if (firstNumber(name) === lastNumber(name)) append(this.#single, firstNumber(name), name);
		else this.#ranges.push(name);
	}
	holders(number) {
		return [...this.#single.get(number) ?? [], ...this.#ranges.filter((name) => occupies(name, number))];
	}
};
// src/report/finding.ts
const RULES = {
	"multiple-leaves": "error",
	"duplicate-number": "error",
	"stale-marker": "error",
	"missing-dependency": "error",
	cycle: "error",
	"git-conflict": "error",
	"unreadable-migration": "error",
	"operation-clash": "error",
	"edited-history": "error",
	"base-conflict": "warning",
	"stale-reference": "warning",
	"unique-default": "error",
	"not-null-without-default": "error",
	"concurrent-in-transaction": "error",
	"broken-import": "error",
	order: "error",
	"model-import": "warning",
	"historical-model": "warning",
	"undeclared-dependency": "warning",
	"management-command": "warning",
	"missing-permissions": "warning",
	"schema-and-data": "warning",
	irreversible: "warning",
	"breaks-running-code": "note",
	"blocking-index": "warning",
	"unbatched-update": "warning",
	"latest-dependency": "warning",
	"auto-name": "warning",
	"database-alias": "off",
	"forward-failed": "error",
	"rollback-failed": "error",
	"missing-migration": "error",
	"data-test-failed": "error",
	"database-settings": "warning"
};
function finding(rule, { path, line }, message, help) {
	const usual = RULES[rule];
	return {
		rule,
		severity: usual === "off" ? "warning" : usual,
		path,
		line,
		message,
		help
	};
}
function hasErrors(findings) {
	return findings.some(({ severity }) => severity === "error");
}
// src/report/words.ts
function quoted(name) {
	return `\`${name}\``;
}
function count(number, singular, plural = `${singular}s`) {
	return `${number} ${number === 1 ? singular : plural}`;
}
function listed(items, most = 8) {
	const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
	return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
function shellWord(word) {
	return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
function printable(text) {
	return text.replace(/[^\t -~\u00a0-\uffff]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, (character) => character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`).replace(/^(\s*:)(?=:)/, "$1\\").replaceAll("##[", "##\\[");
}
// node_modules/fastest-levenshtein/mod.js
var require_fastest_levenshtein = __commonJSMin(((exports) => {
	exports.__esModule = true;
	exports.distance = exports.closest = void 0;
	var peq = new Uint32Array(65536);
	var myers_32 = function(a, b) {
		var n = a.length;
		var m = b.length;
		var lst = 1 << n - 1;
		var pv = -1;
		var mv = 0;
		var sc = n;
		var i = n;
		while (i--) peq[a.charCodeAt(i)] |= 1 << i;
		for (i = 0; i < m; i++) {
			var eq = peq[b.charCodeAt(i)];
			var xv = eq | mv;
			eq |= (eq & pv) + pv ^ pv;
			mv |= ~(eq | pv);
			pv &= eq;
			if (mv & lst) sc++;
			if (pv & lst) sc--;
			mv = mv << 1 | 1;
			pv = pv << 1 | ~(xv | mv);
			mv &= xv;
		}
		i = n;
		while (i--) peq[a.charCodeAt(i)] = 0;
		return sc;
	};
	var myers_x = function(b, a) {
		var n = a.length;
		var m = b.length;
		var mhc = [];
		var phc = [];
		var hsize = Math.ceil(n / 32);
		var vsize = Math.ceil(m / 32);
		for (var i = 0; i < hsize; i++) {
			phc[i] = -1;
			mhc[i] = 0;
		}
		var j = 0;
		for (; j < vsize - 1; j++) {
			var mv_1 = 0;
			var pv_1 = -1;
			var start_1 = j * 32;
			var vlen_1 = Math.min(32, m) + start_1;
			for (var k = start_1; k < vlen_1; k++) peq[b.charCodeAt(k)] |= 1 << k;
			for (var i = 0; i < n; i++) {
				var eq = peq[a.charCodeAt(i)];
				var pb = phc[i / 32 | 0] >>> i & 1;
				var mb = mhc[i / 32 | 0] >>> i & 1;
				var xv = eq | mv_1;
				var xh = ((eq | mb) & pv_1) + pv_1 ^ pv_1 | eq | mb;
				var ph = mv_1 | ~(xh | pv_1);
				var mh = pv_1 & xh;
				if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
				if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
				ph = ph << 1 | pb;
				mh = mh << 1 | mb;
				pv_1 = mh | ~(xv | ph);
				mv_1 = ph & xv;
			}
			for (var k = start_1; k < vlen_1; k++) peq[b.charCodeAt(k)] = 0;
		}
		var mv = 0;
		var pv = -1;
		var start = j * 32;
		var vlen = Math.min(32, m - start) + start;
		for (var k = start; k < vlen; k++) peq[b.charCodeAt(k)] |= 1 << k;
		var score = m;
		for (var i = 0; i < n; i++) {
			var eq = peq[a.charCodeAt(i)];
			var pb = phc[i / 32 | 0] >>> i & 1;
			var mb = mhc[i / 32 | 0] >>> i & 1;
			var xv = eq | mv;
			var xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
			var ph = mv | ~(xh | pv);
			var mh = pv & xh;
			score += ph >>> m - 1 & 1;
			score -= mh >>> m - 1 & 1;
			if (ph >>> 31 ^ pb) phc[i / 32 | 0] ^= 1 << i;
			if (mh >>> 31 ^ mb) mhc[i / 32 | 0] ^= 1 << i;
			ph = ph << 1 | pb;
			mh = mh << 1 | mb;
			pv = mh | ~(xv | ph);
			mv = ph & xv;
		}
		for (var k = start; k < vlen; k++) peq[b.charCodeAt(k)] = 0;
		return score;
	};
	var distance = function(a, b) {
		if (a.length < b.length) {
			var tmp = b;
			b = a;
			a = tmp;
		}
		if (b.length === 0) return a.length;
		if (a.length <= 32) return myers_32(a, b);
		return myers_x(a, b);
	};
	exports.distance = distance;
	var closest = function(str, arr) {
		var min_distance = 1e400;
		var min_index = 0;
		for (var i = 0; i < arr.length; i++) {
			var dist = distance(str, arr[i]);
			if (dist < min_distance) {
				min_distance = dist;
				min_index = i;
			}
		}
		return arr[min_index];
	};
	exports.closest = closest;
}));
// src/django/graph-node.ts
var import_fastest_levenshtein = require_fastest_levenshtein();
var Node = class {
	app;
	name;
	migration;
	parents = [];
	children = [];
	replacedBy;
	expandedInto;
	waitingFor = 0;
	#sortedParents;
	constructor(app, name) {
		this.app = app;
		this.name = name;
	}
	get isInUse() {
		return this.migration !== void 0 && !this.replacedBy && !this.expandedInto;
	}
	hold(migration) {
		this.migration = migration;
		return this;
	}
	neighbours(side) {
		if (side === "children") return migrationsOf(this.children).sort(compareMigrations);
		this.#sortedParents ??= migrationsOf(this.parents).sort(compareMigrations);
		return this.#sortedParents;
	}
};
function migrationsOf(nodes) {
	return nodes.map(({ migration }) => migration).filter((migration) => migration !== void 0);
}
function current(node) {
	return [...reachable([node], ({ replacedBy, expandedInto }) => replacedBy ? [replacedBy] : expandedInto ?? [])].filter(({ replacedBy, expandedInto }) => !replacedBy && !expandedInto);
}
function isEnd(node, side) {
	return !node[side].some(({ app }) => app === node.app);
}
function connect(parent, child) {
	if (child.parents.includes(parent)) return;
	if (parent.children.length > 0) parent.children.push(child);
	else parent.children = [child];
	if (child.parents.length > 0) child.parents.push(parent);
	else child.parents = [parent];
}
function detach(node) {
	for (const child of node.children) child.parents = child.parents.filter((other) => other !== node);
	for (const parent of node.parents) parent.children = parent.children.filter((other) => other !== node);
	node.children = [];
	node.parents = [];
}
function isAcyclic(nodes) {
	const ready = nodes.filter((node) => {
		node.waitingFor = node.parents.length;
		return node.waitingFor === 0;
	});
	for (const node of ready) for (const child of node.children) if (--child.waitingFor === 0) ready.push(child);
	return ready.length === nodes.length;
}
// src/django/traversal.ts
function postOrder(starts, next) {
	const order = [];
	const seen = new Set();
	const stack = [];
	const isExpanded = [];
	const push = (node, expanded) => {
		stack.push(node);
		isExpanded.push(expanded);
	};
	const visit = (node) => push(node, false);
	for (const start of starts) {
		visit(start);
		for (let node = stack.pop(); node !== void 0; node = stack.pop()) if (isExpanded.pop()) order.push(node);
		else if (!seen.has(node)) {
			seen.add(node);
			push(node, true);
			next(node).forEach(visit);
		}
	}
	return order;
}
function findCycles(nodes, next) {
	const cycles = [];
	const finished = new Set();
	const depthOf = new Map();
	for (const start of nodes) {
		if (finished.has(start)) continue;
		const path = [{
			node: start,
			tried: 0
		}];
		depthOf.set(start, 0);
		let reportedBelow = 0;
		for (let top = path.at(-1); top; top = path.at(-1)) {
			const node = next(top.node)[top.tried++];
			if (node === void 0) {
				finished.add(top.node);
				depthOf.delete(top.node);
				path.pop();
				reportedBelow = Math.min(reportedBelow, path.length);
			} else if (!finished.has(node)) {
				const depth = depthOf.get(node);
				if (depth === void 0) depthOf.set(node, path.push({
					node,
					tried: 0
				}) - 1);
				else if (depth >= reportedBelow) {
					cycles.push(path.slice(depth).map((step) => step.node));
					reportedBelow = path.length;
				}
			}
		}
	}
	return cycles;
}
// src/django/graph.ts
const END_NAMES = new Map([["__first__", "parents"], ["__latest__", "children"]]);
var Graph = class {
	files;
	apps;
	nodes;
	missing;
	#byApp = new Map();
	#inUse = new Map();
	#cycles;
	constructor(files, apps, partWay = () => false) {
		this.files = files;
		this.apps = apps;
		const nodes = files.map((migration) => this.node(migration.app, migration.name).hold(migration));
		const dangling = this.addEdges(nodes);
		for (const squash of this.squashesInnermostFirst()) this.settleSquash(squash, partWay);
		this.missing = dangling.filter(({ from, app, reference }) => {
			const replaced = (node) => node.replacedBy !== void 0;
			return !replaced(this.node(app, reference.name)) && !reference.conditional && !this.node(from.app, from.name).expandedInto;
		});
		for (const app of [...this.#byApp.keys()].sort(compareApps)) {
			const inUse = [...this.#byApp.get(app)?.values() ?? []].filter((node) => node.isInUse);
			this.#inUse.set(app, inUse.sort((a, b) => compareText(a.name, b.name)));
		}
		this.nodes = [].concat(...[...this.#inUse.keys()].map((app) => this.nodesOf(app)));
	}
	file(app, name) {
		return this.#byApp.get(app)?.get(name)?.migration;
	}
	standIn(app, name) {
		const node = this.#byApp.get(app)?.get(name);
		return node && (current(node).at(-1) ?? node).migration;
	}
	isInUse(migration) {
		const node = this.#byApp.get(migration.app)?.get(migration.name);
		return node?.migration === migration && node.isInUse;
	}
	nodesOf(app) {
		return migrationsOf(this.#inUse.get(app) ?? []);
	}
	parents(migration) {
		return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("parents") ?? [];
	}
	children(migration) {
		return this.#byApp.get(migration.app)?.get(migration.name)?.neighbours("children") ?? [];
	}
	parentsInApp(migration) {
		return this.parents(migration).filter((parent) => parent.app === migration.app);
	}
	roots(app) {
		return this.ends(app, "parents");
	}
	leaves(app) {
		return this.ends(app, "children");
	}
	ancestors(migrations) {
		return reachable(migrations, (migration) => this.parents(migration));
	}
	forwardsPlan(targets = this.allLeaves()) {
		return postOrder(targets, (migration) => this.parents(migration));
	}
	backwardsPlan(targets) {
		return postOrder(targets, (migration) => this.children(migration));
	}
	cycles() {
		this.#cycles ??= isAcyclic([...this.#inUse.values()].flat()) ? [] : findCycles(this.nodes, (migration) => this.parents(migration));
		return this.#cycles;
	}
	allLeaves() {
		return [...this.#inUse.keys()].flatMap((app) => this.leaves(app));
	}
	ends(app, side) {
		return migrationsOf(this.#inUse.get(app)?.filter((node) => isEnd(node, side)) ?? []);
	}
	node(app, name) {
		const named = this.#byApp.get(app) ?? remember(this.#byApp, app, () => new Map());
		let node = named.get(name);
		if (!node) {
			node = new Node(app, name);
			named.set(name, node);
		}
		return node;
	}
	addEdges(nodes) {
		const dangling = [];
		const ends = new Map();
		const link = (own, list, reference) => {
			const { label, name } = reference;
			const app = this.apps.resolve(label, own.app);
			if (!app || (app === own.app ? name === "__first__" : !this.#byApp.has(app))) return;
			const side = app === own.app ? void 0 : END_NAMES.get(name);
			const other = side ? remember(ends, `${name}${app.path}`, () => this.firstEnd(app, side)) : this.node(app, name);
			if (!other) return;
			if (!side && !other.migration && own.migration) dangling.push({
				from: own.migration,
				list,
				reference,
				app
			});
			if (list === "dependencies") connect(other, own);
			else connect(own, other);
		};
		const reachingOut = nodes.filter((own) => {
			const { dependencies, swappable, runBefore } = own.migration;
			let reachesOut = swappable.length + runBefore.length > 0;
			dependencies.forEach((reference) => {
				if (reference.label === own.app.label) link(own, "dependencies", reference);
				else reachesOut = true;
			});
			return reachesOut;
		});
		for (const own of reachingOut) {
			const { dependencies, swappable, runBefore } = own.migration;
			for (const reference of dependencies) if (reference.label !== own.app.label) link(own, "dependencies", reference);
			for (const each of swappable) {
				const label = this.apps.labelOfSwappable(each, own.app);
				if (label) link(own, "dependencies", {
					label,
					name: "__first__"
				});
			}
			for (const reference of runBefore) link(own, "runBefore", reference);
		}
		return dangling;
	}
	firstEnd(app, side) {
		let first;
		for (const node of this.#byApp.get(app)?.values() ?? []) if (isEnd(node, side) && (!first || node.name < first.name)) first = node;
		return first;
	}
	replacedNodes({ app, replaces }) {
		return replaces.flatMap(({ label, name }) => {
			const owner = this.apps.resolve(label, app);
			return owner ? [this.node(owner, name)] : [];
		});
	}
	squashesInnermostFirst() {
		const squashesAmong = (migrations) => migrations.filter((migration) => Boolean(migration?.replaces.length));
		return postOrder(squashesAmong(this.files), (squash) => squashesAmong(this.replacedNodes(squash).map((node) => node.migration)));
	}
	settleSquash(squash, partWay) {
		const own = this.node(squash.app, squash.name);
		const named = this.replacedNodes(squash).filter((node) => node !== own);
		const originals = new Set(named.filter((node) => !node.replacedBy).flatMap(current));
		if (named.every((node) => node.migration) && originals.size > 0 && partWay(squash)) {
			own.expandedInto = [...originals];
			const last = own.expandedInto.filter(({ children }) => !children.some((child) => originals.has(child)));
			for (const child of own.children) for (const original of last) connect(original, child);
			detach(own);
			return;
		}
		for (const original of originals) {
			original.replacedBy = own;
			for (const child of original.children) if (!originals.has(child)) connect(own, child);
			for (const parent of original.parents) if (!originals.has(parent)) connect(parent, own);
			detach(original);
		}
	}
};
// src/rebase/past.ts
var Past = class {
	changes;
	apps;
	#changes;
	#today;
	constructor(changes, today, apps) {
		this.changes = changes;
		this.apps = apps;
		this.#changes = groupBy(changes, (change) => keyOf(change.migration));
		this.#today = new Map(today.map((migration) => [keyOf(migration), migration]));
	}
	versions(named) {
		return unique((this.#changes.get(keyOf(named)) ?? []).map((change) => change.migration).filter((migration) => !migration.unreadable));
	}
	lastDeleted(named) {
		return this.#changes.get(keyOf(named))?.find((change) => change.kind === "deleted")?.migration;
	}
	lastKnown(named) {
		return this.#today.get(keyOf(named)) ?? this.versions(named)[0];
	}
	succession(gone) {
		let how;
		const successors = [];
		const pending = new Map([[keyOf(gone), gone]]);
		for (const [key, named] of pending) {
			const present = this.#today.get(key);
			const step = present ? void 0 : this.nextStep(named);
			if (present) successors.push(present);
			else if (!step) return void 0;
			how ??= step?.how;
			for (const next of step?.to ?? []) pending.set(keyOf(next), next);
		}
		return how && successors.length > 0 ? {
			how,
			successors
		} : void 0;
	}
	lineage(migration) {
		const earlier = ({ app, dependencies, replaces }, withOriginals) => [...dependencies, ...withOriginals ? replaces : []].filter(({ label }) => this.apps.resolve(label, app) === app).map(({ name }) => ({
			app,
			name
		}));
		const keys = new Map(earlier(migration, false).map((named) => [keyOf(named), named]));
		for (const named of keys.values()) {
			const known = this.lastKnown(named);
			for (const next of known ? earlier(known, true) : this.earlierInSquash(named)) keys.set(keyOf(next), next);
		}
		return new Set(keys.keys());
	}
	earlierInSquash({ app, name }) {
		const squash = this.squashListing({
			app,
			name
		});
		if (!squash) return [];
		const before = squash.replaces.slice(0, squash.replaces.findIndex((reference) => reference.name === name));
		return [...squash.dependencies, ...before].filter(({ label }) => label === app.label).map((pair) => ({
			app,
			name: pair.name
		}));
	}
	squashListing({ app, name }) {
		const lists = (squash) => squash.replaces.some((pair) => pair.name === name && this.apps.resolve(pair.label, squash.app) === app);
		const earlier = this.changes.map((change) => change.migration).filter(lists);
		return [...this.#today.values()].find(lists) ?? earlier.find((squash) => this.#today.has(keyOf(squash))) ?? earlier[0];
	}
	nextStep(gone) {
		const squash = this.squashListing(gone);
		if (squash) return {
			how: "squashed",
			to: [squash]
		};
		const [last] = this.versions(gone);
		if (!last) return void 0;
		const renamed = this.renamedTo(last);
		if (renamed) return {
			how: "renamed",
			to: [renamed]
		};
		const retired = this.squashedByName(last);
		if (retired) return {
			how: "squashed",
			to: [retired]
		};
		if (isEmptyMerge(last)) return {
			how: "dropped",
			to: last.dependencies.map(({ name }) => ({
				app: last.app,
				name
			}))
		};
	}
	addedAsDeleted(gone) {
		const deletions = (this.#changes.get(keyOf(gone)) ?? []).filter((change) => change.kind === "deleted");
		const commits = new Set(deletions.map((change) => change.commit));
		return this.changes.filter(({ kind, commit, migration }) => kind === "added" && commits.has(commit) && migration.app === gone.app).map((change) => change.migration);
	}
	renamedTo(gone) {
		const lineage = this.lineage(gone);
		const isOther = (other) => other.app === gone.app && other.name !== gone.name && !lineage.has(keyOf(other)) && !this.lineage(other).has(keyOf(gone));
		const sameName = (other) => withoutNumber(other.name) === withoutNumber(gone.name);
		const copies = (other) => this.versions(gone).some((version) => sameCode(version, other));
		const added = this.addedAsDeleted(gone);
		const everything = [...this.#today.values(), ...this.changes.map((change) => change.migration)];
		const byEvidence = [
			() => added.filter((other) => sameName(other) && copies(other)),
			() => everything.filter((other) => other.app === gone.app && sameName(other) && copies(other)),
			() => added.filter(sameName),
			() => added.filter((other) => !isEmptyMerge(other) && copies(other))
		];
		for (const evidence of byEvidence) {
			const candidates = evidence().filter(isOther);
			const present = unique(candidates.map(keyOf).filter((key) => this.#today.has(key)));
			if (present.length > 1) return void 0;
			if (candidates.length > 0) return this.#today.get(present[0] ?? "") ?? candidates[0];
		}
	}
	squashedByName(gone) {
		const number = lastNumber(gone.name);
		return this.addedAsDeleted(gone).find(({ name }) => name.includes("_squashed_") && number !== void 0 && occupies(name, number));
	}
	restore(migrations) {
		const goneParents = ({ app, dependencies, replaces }) => [...dependencies, ...replaces].flatMap(({ label, name }) => {
			const owner = this.apps.resolve(label, app);
			return owner && !this.#today.has(keyOf({
				app: owner,
				name
			})) ? this.versions({
				app: owner,
				name
			}).slice(0, 1) : [];
		});
		return [...reachable(migrations.flatMap(goneParents), goneParents)];
	}
};
// src/rebase/union.ts
function fileName(migration) {
	return nameOfFile(migration.path);
}
function sharesName(migration) {
	return migration.name !== fileName(migration);
}
function appsNeedingHistory({ own, kept, base, project }) {
	if (own.length === 0) return [];
	const present = new Set([...own, ...kept].map(keyOf));
	const apps = own.flatMap((migration) => [...migration.dependencies, ...migration.runBefore].flatMap(({ label, name }) => {
		const app = project.apps.resolve(label, migration.app);
		return app && !name.startsWith("__") && !present.has(keyOf({
			app,
			name
		})) ? [app] : [];
	}));
	const squashedAway = own.filter(({ app, name }) => base.standIn(app, name) && !base.file(app, name));
	return [...new Set([...apps, ...squashedAway.map(({ app }) => app)])];
}
var Union = class {
	sides;
	graph;
	own;
	orphans = [];
	#past;
	#distinct = new Map();
	#sourceOf = new Map();
	#taken;
	#twins = new Map();
	constructor(sides, changes) {
		this.sides = sides;
		const { own, kept, base, changed, project } = sides;
		const keptKeys = new Set(kept.map(keyOf));
		const replacedOnBase = ({ app, name }) => Boolean(base.standIn(app, name));
		this.#taken = new Set(own.filter((migration) => keptKeys.has(keyOf(migration)) || replacedOnBase(migration)).map(keyOf));
		const edited = new Set(changed.map(({ before }) => keyOf(before)));
		for (const migration of kept) if (edited.has(keyOf(migration))) this.#distinct.set(migration, this.relinked(migration));
		for (const migration of own) this.#distinct.set(migration, {
			...this.relinked(migration),
			name: this.nameInUnion(migration.app, migration.name)
		});
		const everything = [...kept, ...own].map((migration) => this.#distinct.get(migration) ?? migration);
		this.#past = new Past(changes, everything, project.apps);
		const asWritten = own.length === 0 && changed.length === 0 ? base : new Graph(everything, project.apps);
		const adopted = new Map(own.map((source) => [this.written(source), this.adopt(source, asWritten)]));
		this.own = [...adopted.values()];
		this.graph = this.orphans.length ? new Graph(everything.map((each) => adopted.get(each) ?? each), project.apps) : asWritten;
	}
	get partWay() {
		return partWayOf(this.graph);
	}
	nameInUnion(app, name) {
		return this.#taken.has(keyOf({
			app,
			name
		})) ? `${name} (this branch)` : name;
	}
	editable() {
		const own = new Set(this.sides.own);
		return [...this.own, ...[...this.#distinct].flatMap(([source, node]) => own.has(source) ? [] : [node])];
	}
	asWritten(own) {
		return this.written(this.#sourceOf.get(own) ?? own);
	}
	writtenGraph() {
		const own = new Set(this.own);
		const files = this.graph.files.map((migration) => own.has(migration) ? this.asWritten(migration) : migration);
		const lists = new Map();
		for (const { app, reference, how } of this.orphans) {
			const squash = how === "squashed" ? this.#past.squashListing({
				app,
				name: reference.name
			}) : void 0;
			if (squash) lists.set(keyOf(squash), squash);
		}
		const relisted = files.map((file) => {
			const replaces = lists.get(keyOf(file))?.replaces;
			return replaces ? {
				...file,
				replaces
			} : file;
		});
		const restored = this.#past.restore([...this.own.map((each) => this.asWritten(each)), ...relisted.filter(isSquash)]);
		if (restored.length === 0 && this.orphans.length === 0) return this.partWay;
		return new Graph([...relisted, ...restored], this.graph.apps, () => true);
	}
	twinOf(own) {
		if (this.#twins.size === 0) {
			const claimed = new Set();
			for (const each of this.own) {
				const twin = this.findTwin(each, claimed);
				this.#twins.set(each, twin);
				claimed.add(twin);
			}
		}
		return this.#twins.get(own);
	}
	findTwin(own, claimed) {
		const { base, kept } = this.sides;
		const suffix = withoutNumber(fileName(own));
		const squashedAway = kept.flatMap(({ app, replaces }) => app === own.app ? replaces : []).filter(({ name }) => withoutNumber(name) === suffix && !base.file(own.app, name)).flatMap(({ name }) => this.#past.lastDeleted({
			app: own.app,
			name
		}) ?? []);
		const copies = [...kept.filter(({ app, name }) => app === own.app && withoutNumber(name) === suffix), ...squashedAway].filter((copy) => !claimed.has(copy) && sameCode(copy, own));
		if (copies.length === 0) return void 0;
		const lineage = this.#past.lineage(this.asWritten(own));
		for (const orphan of this.orphans) if (orphan.how === "renamed") for (const next of orphan.successors) lineage.add(keyOf(next));
		return copies.find((copy) => !lineage.has(keyOf(copy)));
	}
	written(source) {
		return this.#distinct.get(source) ?? source;
	}
	relinked(migration) {
		if (this.#taken.size === 0) return migration;
		const relink = (references) => references.map((reference) => {
			const app = this.sides.project.apps.resolve(reference.label, migration.app);
			return app ? {
				...reference,
				name: this.nameInUnion(app, reference.name)
			} : reference;
		});
		const { dependencies, runBefore, replaces } = migration;
		return {
			...migration,
			dependencies: relink(dependencies),
			runBefore: relink(runBefore),
			replaces: relink(replaces)
		};
	}
	adopt(source, asWritten) {
		const written = this.written(source);
		const found = asWritten.missing.flatMap(({ from, app, reference }) => {
			const succession = from === written && this.#past.succession({
				app,
				name: reference.name
			});
			return succession && !succession.successors.includes(written) ? [{
				...succession,
				app,
				reference
			}] : [];
		});
		const lead = (references) => references.flatMap((reference) => {
			return (found.find((orphan) => orphan.reference === reference)?.successors)?.map(({ app, name }) => ({
				label: app.label,
				name
			})) ?? [reference];
		});
		const node = found.length ? {
			...written,
			dependencies: lead(written.dependencies),
			runBefore: lead(written.runBefore)
		} : written;
		this.#sourceOf.set(node, source);
		this.orphans.push(...found.map((orphan) => ({
			...orphan,
			from: node
		})));
		return node;
	}
};
const partWayGraphs = new WeakMap();
function partWayOf(graph) {
	return graph.nodes.length < graph.files.length ? remember(partWayGraphs, graph, () => new Graph(graph.files, graph.apps, () => true)) : graph;
}
// src/rebase/faults.ts
function findFaults(union) {
	const { graph, sides } = union;
	const faults = {
		blocking: [],
		remarks: [],
		unsound: new Set()
	};
	const extended = new Set(union.own.map(({ app }) => app));
	const editable = new Set(union.editable());
	const record = (found, apps, inherited, remark) => {
		for (const app of apps) faults.unsound.add(app);
		if (inherited) faults.remarks.push(remark);
		if (!inherited || apps.some((app) => extended.has(app))) faults.blocking.push(found);
	};
	for (const migration of graph.files) {
		const mine = editable.has(migration);
		const unreadable = migration.unreadable ?? (mine ? parseHeader(migration.file).header.unreadable : void 0);
		const unknown = unreadable ? unreadableFile(migration, unreadable) : unknownParent(migration, graph);
		if (!unknown) {
			if (mine) faults.remarks.push(...partlyRead(migration));
		} else if (mine || extended.has(migration.app)) {
			faults.unsound.add(migration.app);
			faults.blocking.push(unknown);
		} else {
			faults.unsound.add(migration.app);
			faults.remarks.push({
				...unknown,
				severity: "note"
			});
		}
	}
	for (const missing of graph.missing) {
		const found = missingDependency(missing, graph, sides);
		record(found, missing.app === missing.from.app ? [missing.app] : [], isMissingIn(sides.base, missing), baseConflict(found, sides.baseName));
	}
	const cycles = graph.cycles();
	const cyclicOnBase = new Set(cycles.length ? sides.base.cycles().flat().map(keyOf) : []);
	for (const members of cycles) {
		const found = cycle(members, members.find((member) => editable.has(member)));
		const inherited = members.every((member) => cyclicOnBase.has(keyOf(member)));
		record(found, members.map(({ app }) => app), inherited, baseConflict(found, sides.baseName));
	}
	return faults;
}
function isMissingIn(graph, { from, reference }) {
	return graph.missing.some((known) => keyOf(known.from) === keyOf(from) && known.reference.label === reference.label && known.reference.name === reference.name);
}
function baseConflict(fault, baseName) {
	return finding("base-conflict", fault, `${quoted(baseName)} is already broken: ${fault.message}`, `This branch is not to blame. Mend ${quoted(baseName)} in a pull request of its own.`);
}
function cycle(members, blamed = members[0]) {
	const names = [...members, ...members.slice(0, 1)].map((member) => quoted(fullName(member)));
	return finding("cycle", {
		path: blamed?.path ?? "",
		line: blamed ? lineOf(blamed, "dependencies") : 1
	}, `These migrations depend on each other in a circle, so Django can run none of them: ${names.join(" needs ")}.`, "Remove one of these dependencies, or split a migration so that the part which needs the other app comes later.");
}
function unreadableFindings(graph) {
	return graph.files.flatMap((each) => each.unreadable ? unreadableFile(each, each.unreadable) : unknownParent(each, graph) ?? []);
}
function unreadableFile({ path }, { cause, line }) {
	return finding("unreadable-migration", {
		path,
		line
	}, `${quoted(path)} ${cause}, so its place in the graph is unknown.`, cause.includes("conflict markers") ? "Resolve the conflict in this file, then run oneleaf again." : "Make it a valid Python migration, saved as UTF-8. A helper module in this folder needs a name that starts with `_`.");
}
function unknownParent(migration, graph) {
	const { app, name, path, gaps, dependencies } = migration;
	const gap = gaps.find(({ list, label }) => list === "dependencies" && (label === void 0 || label === app.label));
	const inApp = dependencies.filter(({ label }) => label === app.label);
	const sure = inApp.filter(({ conditional }) => !conditional);
	const doubtful = inApp.length > sure.length && sure.length === 0;
	if (!doubtful && (!gap || sure.length > 0 && gap.label === void 0)) return void 0;
	if (!doubtful && gap?.label === void 0 && isFirst(migration, graph)) return void 0;
	return finding("unreadable-migration", {
		path,
		line: gap?.line ?? lineOf(migration, "dependencies", inApp[0])
	}, `The parent of ${quoted(fullName(migration))} within its app is computed, so its place in the graph is unknown.`, `Write the parent as a literal pair, such as ("${app.label}", "${previousName(name, app, graph)}"). Other dependencies may stay computed.`);
}
function isFirst(migration, graph) {
	const initial = migrationAttribute(migration.file, "initial");
	const number = firstNumber(migration.name);
	if (number !== void 0 && number <= 1) return true;
	const roots = graph.roots(migration.app);
	return roots.length === 1 && roots[0] === migration || isSquash(migration) && initial?.kind === "constant" && initial.value === true;
}
function previousName(name, app, graph) {
	return graph.nodesOf(app).findLast((other) => other.name < name)?.name ?? "0001_initial";
}
function partlyRead(migration) {
	const { path, file, gaps } = migration;
	const note = (line, message, help) => [{
		...finding("unreadable-migration", {
			path,
			line
		}, message, help),
		severity: "note"
	}];
	const [gap] = gaps;
	const [error] = file.module.errors;
	if (gap) {
		const message = `Part of ${quoted(gap.list === "runBefore" ? "run_before" : gap.list)} in ${quoted(fullName(migration))} is computed, and was not checked.`;
		return note(gap.line, message, "Only literal pairs are checked, and only they are updated by a rebase.");
	}
	if (!error) return [];
	const message = `A function in ${quoted(fullName(migration))} has syntax that could not be read, and was not checked.`;
	return note(error.line, message, "If Python loads the file, nothing needs to change.");
}
function missingDependency({ from, list, reference, app }, graph, sides) {
	const wanted = quoted(`${reference.label}.${reference.name}`);
	const removed = sides?.changed.some(({ before, after }) => !after && before.app === app && before.name === reference.name);
	const names = graph.nodesOf(app).filter((other) => other !== from).map(({ name }) => name);
	const relation = list === "dependencies" ? "depends on" : "must run before";
	const help = sides && removed ? `Keep ${wanted}, or merge ${quoted(sides.baseName)} and point this migration at what takes its place.` : `Name a migration that exists${names.length ? `, such as ${quoted((0, import_fastest_levenshtein.closest)(reference.name, names))}` : ""}, or commit the missing file.`;
	return finding("missing-dependency", {
		path: from.path,
		line: lineOf(from, list, reference)
	}, `${quoted(fullName(from))} ${relation} ${wanted}, which ${removed ? "this branch removes" : "does not exist"}, so Django cannot load the graph.`, help);
}
function leafList(leaves) {
	return listed(leaves.map((leaf) => `${sharesName(leaf) ? "this branch's " : ""}${quoted(fileName(leaf))}`));
}
// src/rebase/conflicts.ts
function rebaseCommand(baseName) {
	return quoted(`oneleaf rebase --base ${shellWord(baseName)}`);
}
function rebaseHelp(baseName) {
	return `Run ${rebaseCommand(baseName)}.`;
}
function placeOf(migration) {
	const parent = migration.dependencies.find(({ label }) => label === migration.app.label);
	return {
		path: migration.path,
		line: lineOf(migration, "dependencies", parent)
	};
}
function findConflict(union, app, own, deployed) {
	const { graph, sides } = union;
	const forkedIn = forkOf(union, app);
	const anchored = anchoredAmong(union, own, forkedIn ? [] : own.filter((each) => isMerge(each) || deployed.has(each.path)));
	const numbered = own.filter((each) => !anchored.has(each) && !deployed.has(each.path));
	const help = rebaseHelp(sides.baseName);
	const findings = [];
	if (forkedIn) findings.push(multipleLeaves(union, app, forkedIn, own, help));
	const namesake = own.find(sharesName);
	if (namesake) {
		const message = `${quoted(sides.baseName)} already uses the name ${quoted(`${app.label}.${fileName(namesake)}`)}, and Django knows a migration by its name alone.`;
		findings.push(finding("duplicate-number", placeOf(namesake), message, help));
	} else {
		const taken = new TakenNumbers(graph.files.filter((file) => file.app === app).map(({ name }) => name));
		for (const migration of numbered) {
			const message = misnumbered(migration, graph, taken);
			if (message) findings.push(finding("duplicate-number", placeOf(migration), message, help));
		}
	}
	for (const stray of own.filter((each) => each.path !== pathFor(app, fileName(each)))) {
		const message = `${quoted(sides.baseName)} moved the migrations of ${quoted(app.label)} to ${quoted(app.path)}, so Django will not find ${quoted(stray.path)}.`;
		findings.push(finding("missing-dependency", placeOf(stray), message, help));
	}
	return {
		app,
		own,
		forkedIn,
		anchored,
		findings
	};
}
function anchoredAmong(union, own, settled) {
	const { graph, partWay } = union;
	const mine = new Set(own);
	const precedesBase = (migration) => partWay.children(migration).some((child) => child.app === migration.app && !mine.has(child));
	const fixed = own.filter((each) => isSquash(each) || !graph.isInUse(each) || precedesBase(each));
	return reachable([...settled, ...fixed.filter((each) => !union.twinOf(each))], (node) => [...graph.parentsInApp(node), ...partWay.parentsInApp(node)].filter((parent) => mine.has(parent)));
}
function forkOf({ graph, partWay, sides }, app) {
	if (graph.leaves(app).length > 1) return graph;
	const leaves = partWay.leaves(app).length;
	return leaves > 1 && leaves > partWayOf(sides.base).leaves(app).length ? partWay : void 0;
}
function multipleLeaves(union, app, forkedIn, blamed, help) {
	const leaves = forkedIn.leaves(app);
	const where = forkedIn === union.graph ? "" : " on a database that has not applied all of its squash";
	const first = blamed.find((each) => !forkedIn.parentsInApp(each).some((parent) => blamed.includes(parent))) ?? leaves[0];
	return finding("multiple-leaves", first ? placeOf(first) : {
		path: app.path,
		line: 1
	}, `${quoted(app.label)} has ${leaves.length} leaves once this branch is merged, ${leafList(leaves)}, so \`migrate\` refuses to run${where}.`, help);
}
function numberReached(migration, graph) {
	const number = lastNumber(migration.name);
	if (number !== void 0) return number;
	return [...reachable([migration], (node) => graph.parentsInApp(node))].reduce((highest, { name }) => Math.max(highest, lastNumber(name) ?? 0), 0);
}
function misnumbered(migration, graph, taken) {
	const number = firstNumber(migration.name);
	if (number === void 0) return void 0;
	const name = quoted(fullName(migration));
	const holder = taken.holders(number).find((other) => other !== migration.name);
	if (holder) return `The number of ${name} is taken by ${quoted(holder)}.`;
	const parent = graph.parentsInApp(migration).find((each) => numberReached(each, graph) >= number);
	return parent && `The number of ${name} is not above that of its parent, ${quoted(parent.name)}.`;
}
function orphanFinding({ from, reference, how, successors }, help) {
	const fate = {
		renamed: "was renamed to",
		squashed: "was squashed into",
		dropped: "was a merge migration that joined"
	}[how];
	return finding("missing-dependency", {
		path: from.path,
		line: lineOf(from, "dependencies", reference)
	}, `${quoted(fullName(from))} refers to ${quoted(`${reference.label}.${reference.name}`)}, which ${fate} ${leafList(successors)}, so Django cannot load the graph.`, help);
}
// src/rebase/arrange.ts
function arrange(union, conflict, deployed) {
	const { graph, partWay, sides } = union;
	const { app, own, anchored } = conflict;
	const isDeployed = (migration) => deployed.has(migration.path);
	const stuck = own.find((migration) => isDeployed(migration) && sharesName(migration) && !sameNameTwin(union, migration));
	if (stuck) return deployedNamesake(stuck, sides.baseName);
	const dropped = new Map();
	for (const migration of own) {
		const twin = isDeployed(migration) ? sameNameTwin(union, migration) : union.twinOf(migration);
		if (!twin) continue;
		const heirs = [graph.file(app, twin.name) ?? graph.standIn(app, twin.name) ?? twin, ...graph.parentsInApp(migration)];
		dropped.set(migration, {
			reason: `${quoted(sides.baseName)} has it as ${quoted(twin.name)}`,
			heirs
		});
	}
	const remaining = own.filter((migration) => !dropped.has(migration));
	const movable = new Set(remaining.filter((migration) => !anchored.has(migration)));
	const fixedLeaves = (view) => leavesWithout(view, app, (node) => movable.has(node) || dropped.has(node));
	const anchors = fixedLeaves(graph);
	const squash = remaining.find(isSquash);
	const outrun = anchors.length > 1 || fixedLeaves(partWay).length > 1 || remaining.some((each) => anchored.has(each) && sharesName(each));
	if (squash && outrun) return outrunSquash(squash, sides.baseName);
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !movable.has(file));
	if (anchors.length > 1 || [...movable].some(isDeployed)) {
		const reason = remaining.some(isDeployed) ? "the branch's migrations may be deployed, so they keep their names" : `the app is already forked on ${quoted(sides.baseName)}`;
		const mayMove = (migration) => movable.has(migration) && !isDeployed(migration);
		return joinLeaves(union, {
			app,
			placed: renameNamesakes(graph, app, remaining, mayMove, dropped),
			dropped
		}, reason);
	}
	const [anchor] = anchors;
	const placed = new Map();
	let follows = anchor?.name;
	let number = anchor ? numberReached(anchor, graph) : 0;
	for (const migration of movable) {
		if (isEmptyMerge(migration)) {
			const heirs = [...anchors, ...graph.parentsInApp(migration)];
			dropped.set(migration, {
				reason: "nothing is left to merge",
				heirs
			});
			continue;
		}
		const name = firstNumber(migration.name) === void 0 && !sharesName(migration) ? migration.name : namer.after(number, (next) => withNumber(fileName(migration), next));
		placed.set(migration, {
			name,
			follows
		});
		number = firstNumber(name) ?? number;
		follows = name;
	}
	return {
		app,
		placed,
		dropped
	};
}
function sameNameTwin(union, migration) {
	const twin = union.twinOf(migration);
	return twin?.name === fileName(migration) ? twin : void 0;
}
function leavesWithout(graph, app, leftOut) {
	const inApp = graph.nodesOf(app).filter((node) => !leftOut(node));
	const earlier = reachable(inApp.flatMap((node) => graph.parentsInApp(node)), (node) => graph.parentsInApp(node));
	return inApp.filter((node) => !earlier.has(node));
}
function renameNamesakes(graph, app, own, mayMove, dropped) {
	const moving = reachable(own.filter(sharesName), (node) => graph.children(node).filter(mayMove));
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !moving.has(file));
	const placed = new Map();
	let number = 0;
	for (const migration of own.filter((each) => moving.has(each))) {
		if (firstNumber(migration.name) === void 0 && !sharesName(migration)) continue;
		const before = Math.max(number, ...graph.parentsInApp(migration).map((parent) => numberReached(parent, graph)));
		const name = namer.after(before, (next) => withNumber(fileName(migration), next));
		placed.set(migration, { name });
		number = firstNumber(name) ?? number;
	}
	return placed;
}
function joinLeaves(union, { app, placed, dropped }, reason) {
	const { graph, partWay } = union;
	const namer = new Namer(graph, app, (file) => !dropped.has(file) && !placed.has(file));
	const succeeded = new Set([...dropped].flatMap(([twin, { heirs }]) => graph.children(twin).some((child) => child.app === app && !dropped.has(child)) ? heirs.slice(0, 1) : []));
	const leavesIn = (view) => leavesWithout(view, app, (node) => dropped.has(node)).filter((leaf) => !succeeded.has(leaf));
	const leaves = unique([...leavesIn(graph), ...leavesIn(partWay).flatMap(({ name }) => graph.standIn(app, name) ?? [])]);
	if (leaves.length < 2) return {
		app,
		placed,
		dropped
	};
	const parents = leaves.map((leaf) => placed.get(leaf)?.name ?? leaf.name).sort();
	const highest = Math.max(...leaves.filter((leaf) => !placed.has(leaf)).map((leaf) => numberReached(leaf, graph)), ...parents.map((name) => firstNumber(name) ?? 0));
	const joinedNames = parents.join("_");
	const suffix = joinedNames.length > 47 || !/^\w+$/.test(joinedNames) ? "merge" : `merge_${joinedNames}`;
	const width = Math.max(4, ...parents.map((name) => /^\d*/.exec(name)?.[0].length ?? 0));
	return {
		app,
		placed,
		dropped,
		merge: {
			name: namer.after(highest, (next) => `${String(next).padStart(width, "0")}_${suffix}`),
			parents,
			reason
		}
	};
}
var Namer = class {
	#taken;
	#replaced;
	constructor(graph, app, stays) {
		this.#taken = new TakenNumbers(graph.files.filter((file) => file.app === app && stays(file)).map(({ name }) => name));
		this.#replaced = new Set(graph.files.flatMap((file) => file.replaces.filter(({ label }) => graph.apps.resolve(label, file.app) === app).map(({ name }) => name)));
	}
	after(previous, nameWith) {
		let number = previous + 1;
		while (this.#replaced.has(nameWith(number)) || this.#taken.holders(number).length > 0) number++;
		this.#taken.add(nameWith(number));
		return nameWith(number);
	}
};
function deployedNamesake(migration, baseName) {
	return finding("duplicate-number", placeOf(migration), `${quoted(`${migration.app.label}.${fileName(migration)}`)} may be deployed and so cannot be renamed, but ${quoted(baseName)} has a different migration of that name.`, "A database records only the name, so each would skip the other's migration. Rename one of the two, and correct `django_migrations` in every database that applied it.");
}
function outrunSquash(squash, baseName) {
	return finding("multiple-leaves", {
		path: squash.path,
		line: placeOf(squash).line
	}, `${quoted(baseName)} has outrun the squash ${quoted(fullName(squash))}. A squash stands for fixed names, so it cannot be renumbered.`, `Delete the squash and restore any originals that it removed, merge ${quoted(baseName)}, run \`oneleaf rebase\`, then squash again.`);
}
// src/django/markers.ts
const SINGLE = "max_migration.txt";
const LOCKFILE = "migrations_lockfile.txt";
const BOM = String.raw`(?:\xef\xbb\xbf)?`;
const BLANK = String.raw`(?:[ \t]|\xc2\xa0)*`;
const NAME = String.raw`([^ \t\r\n]+?)`;
const SINGLE_FILE = new RegExp(String.raw`^(${BOM}(?:${BLANK}[\r\n])*${BLANK})${NAME}(?:[ \t\r\n]|\xc2\xa0)*$`);
const LOCK_LINE = new RegExp(String.raw`^(${BOM}${BLANK}(\w+)${BLANK}:${BLANK})${NAME}${BLANK}$`, "gm");
function isMarkerFile(path) {
	return path.endsWith(".txt") && [SINGLE, LOCKFILE].includes(baseName(path));
}
function isLockfile(path) {
	return baseName(path) === LOCKFILE;
}
function readMarker(path, bytes, apps) {
	const text = bytes.toString("latin1");
	let [line, counted] = [1, 0];
	const entry = (app, label, start, length) => {
		for (; counted < start; counted++) if (text[counted] === "\n") line++;
		return {
			app,
			label,
			name: bytes.toString("utf8", start, start + length),
			line,
			start,
			end: start + length
		};
	};
	if (isLockfile(path)) return [...text.matchAll(LOCK_LINE)].map(({ index, 1: lead = "", 2: label = "", 3: name = "" }) => {
		const app = nearest(path, apps.all.filter((each) => each.label === label), (each) => each.path);
		return entry(app, label, index + lead.length, name.length);
	});
	const app = apps.all.find((each) => each.path === folderOf(path));
	if (!app) return [];
	const [, lead, name] = text.length < 4096 && !text.includes("\0") && SINGLE_FILE.exec(text) || [];
	if (lead === void 0 || name === void 0) return [{
		...entry(app, app.label, 0, text.length),
		name: ""
	}];
	return [entry(app, app.label, lead.length, name.length)];
}
function rewriteMarker(path, bytes, apps, nameFor) {
	const chunks = [];
	let offset = 0;
	for (const entry of readMarker(path, bytes, apps)) {
		const name = nameFor(entry);
		if (name === void 0) continue;
		chunks.push(bytes.subarray(offset, entry.start), Buffer.from(entry.name ? name : `${name}\n`));
		offset = entry.end;
	}
	return Buffer.concat([...chunks, bytes.subarray(offset)]);
}
// src/rebase/marker-plan.ts
function planMarkers(sides, result, unmerged) {
	const { trees, baseName, project } = sides;
	const { apps } = project;
	const touched = new Set([...sides.own, ...sides.changed.map(({ before }) => before)].map(({ app }) => app));
	const plan = {
		changes: [],
		merged: new Map(),
		stale: [],
		remarks: []
	};
	for (const path of trees.merged.entries.keys()) {
		if (!isMarkerFile(path) || !trees.merged.read(path)) continue;
		const [fork, base, head] = [
			trees.fork,
			trees.base,
			trees.head
		].map((tree) => tree.read(path));
		const merged = mergeMarker(path, apps, fork, base, head);
		const current = merged ?? head ?? base;
		if (!current) continue;
		const leaves = new Map();
		for (const entry of readMarker(path, current, apps)) {
			const [leaf, second] = entry.app ? result.leaves(entry.app) : [];
			if (!entry.app || !leaf || second) continue;
			const named = (bytes) => nameIn(path, bytes, apps, entry.label);
			const contested = unmerged.has(path) && named(base) !== named(head);
			if (entry.name === leaf.name && !contested) continue;
			const says = entry.name ? `names ${quoted(entry.name)}` : "does not hold one name";
			const message = `${quoted(path)} ${contested ? "has a merge conflict" : says}, but once merged the leaf of ${quoted(entry.label)} must be ${quoted(leaf.name)}.`;
			const found = finding("stale-marker", {
				path,
				line: entry.line
			}, message, rebaseHelp(baseName));
			if (touched.has(entry.app) || named(base) !== entry.name) {
				leaves.set(entry.label, leaf.name);
				plan.stale.push({
					app: entry.app,
					finding: found
				});
			} else plan.remarks.push(baseConflict(found, baseName));
		}
		const corrected = (bytes) => rewriteMarker(path, bytes, apps, ({ label }) => leaves.get(label));
		if (merged) plan.merged.set(path, corrected(merged));
		if (leaves.size === 0) continue;
		const after = corrected(head && [...leaves.keys()].every((label) => nameIn(path, head, apps, label) !== void 0) ? head : current);
		plan.changes.push(head ? {
			kind: "edit",
			path,
			before: head,
			after
		} : {
			kind: "create",
			path,
			after
		});
	}
	return plan;
}
function nameIn(path, bytes, apps, label) {
	return bytes && readMarker(path, bytes, apps).find((entry) => entry.label === label)?.name;
}
function mergeMarker(path, apps, fork, base, head) {
	const same = (a, b) => a && b ? a.equals(b) : a === b;
	if (same(head, fork)) return base;
	if (same(base, fork) || same(base, head)) return head;
	if (!base || !head) return void 0;
	if (!isLockfile(path)) return head;
	const entries = (bytes) => bytes ? readMarker(path, bytes, apps) : [];
	const [forkNames, baseNames, headNames] = [
		fork,
		base,
		head
	].map((bytes) => new Map(entries(bytes).map(({ label, name }) => [label, name])));
	const nameFor = (label) => (headNames?.get(label) === forkNames?.get(label) ? baseNames : headNames)?.get(label);
	const linesOf = (bytes) => {
		const labels = new Map(entries(bytes).map(({ line, label }) => [line, label]));
		return (bytes?.toString("latin1").split(/(?<=\n)/) ?? []).map((text, index) => ({
			text,
			label: labels.get(index + 1)
		}));
	};
	const prose = (bytes) => linesOf(bytes).flatMap(({ text, label }) => label === void 0 && text.trim() || []).join("\n");
	const frame = prose(head) === prose(fork) || prose(head) === prose(base) ? base : prose(base) === prose(fork) ? head : void 0;
	if (!frame) return void 0;
	const lines = linesOf(frame).filter(({ label }) => label === void 0 || nameFor(label) !== void 0);
	const end = frame.includes("\r\n") ? "\r\n" : "\n";
	const spacer = /\n\r?\n\w+:[^\n]*\n\r?\n\w+:/.test(frame.toString("latin1")) ? end : "";
	for (const label of unique([...entries(base), ...entries(head)].map((entry) => entry.label))) {
		if (nameFor(label) === void 0 || lines.some((line) => line.label === label)) continue;
		const next = lines.findIndex((line) => line.label !== void 0 && line.label > label);
		const unended = lines.at(-1)?.text.endsWith("\n") === false ? end : "";
		if (next >= 0) lines.splice(next, 0, {
			label,
			text: `${label}: -${end}${spacer}`
		});
		else lines.push({
			label,
			text: `${unended}${spacer}${label}: -${end}`
		});
	}
	return rewriteMarker(path, Buffer.from(lines.map(({ text }) => text).join(""), "latin1"), apps, ({ label }) => nameFor(label));
}
// src/rebase/header-edits.ts
function headerEdits({ app, file }, apps, newName, follows) {
	const targets = parseHeader(file).sites.flatMap(({ list, reference, literal }) => {
		const owner = apps.resolve(reference.label, app);
		if (!owner || list === "replaces") return [];
		return [{
			literal,
			isParent: owner === app && list === "dependencies" && !reference.conditional && reference.name !== "__first__",
			name: newName(owner, reference.name)
		}];
	});
	const parents = targets.filter((target) => target.isParent);
	const edits = [];
	if (follows !== void 0 && !parents.some(({ name }) => name === follows)) {
		const replaced = parents.toSorted((a, b) => a.name < b.name ? -1 : 1).at(-1);
		const inserted = replaced ? void 0 : insertParent(file, app.label, follows);
		if (replaced) replaced.name = follows;
		else if (inserted) edits.push(inserted);
		else return void 0;
	}
	for (const { literal, name } of targets) if (name !== literal.value) edits.push(...file.setString(literal, name));
	return edits;
}
function insertParent(file, label, name) {
	const quote = file.text.includes("\"") || !file.text.includes("'") ? "\"" : "'";
	const pair = `(${quote}${file.escape(label)}${quote}, ${quote}${file.escape(name)}${quote})`;
	const at = (offset, text) => ({
		start: offset,
		end: offset,
		text
	});
	let list = migrationAttribute(file, "dependencies");
	while (list?.kind === "binary" && list.operator === "+") list = list.left;
	if (!list) {
		const first = migrationClass(file)?.body.find((statement) => statement.kind !== "expression");
		const lead = first && !/\bdependencies\b/.test(file.text) && lineBreakBefore(file, first);
		return lead ? at(first.start, `dependencies = [${pair}]${lead}`) : void 0;
	}
	if (list.kind !== "list" && list.kind !== "tuple") return void 0;
	const [first] = list.items;
	if (!first) return at(list.start + 1, list.kind === "list" ? pair : `${pair},`);
	return at(first.start, `${pair},${lineBreakBefore(file, first) ?? " "}`);
}
function lineBreakBefore(file, { start }) {
	return /\r?\n[ \t]*$/.exec(file.text.slice(Math.max(0, start - 200), start))?.[0];
}
function mergeMigrationSource(label, parents) {
	const body = `    dependencies = [\n${parents.map((name) => `        ("${escapeString(label)}", "${escapeString(name)}"),\n`).join("")}    ]\n\n    operations = []\n`;
	return Buffer.from(`from django.db import migrations\n\n\nclass Migration(migrations.Migration):\n${body}`);
}
// src/rebase/mentions.ts
var MovedNames = class {
	#byDigits;
	constructor(moved) {
		this.#byDigits = groupBy(moved, ({ from }) => /^\d*/.exec(from)?.[0] ?? "");
	}
	in(bytes) {
		return [...new Set(["", ...bytes.toString("latin1").match(/\d+/g) ?? []])].flatMap((each) => this.#byDigits.get(each) ?? []).filter(({ from }) => bytes.includes(from));
	}
};
const MOST_STALE_IN_A_FILE = 5;
function findMentions(path, bytes, onBase, everyMoved, apps) {
	const moved = everyMoved.in(bytes);
	if (moved.length === 0 || bytes.includes(0)) return {
		edits: [],
		stale: []
	};
	const file = path.endsWith(".py") && !PythonFile.of(bytes).problem ? PythonFile.of(bytes) : void 0;
	const lines = (file?.text ?? bytes.toString()).split(/\r\n?|\n/);
	const baseLines = new Set(onBase?.toString().split(/\r\n?|\n/));
	const isTheBases = (move, line) => move.ambiguous && baseLines.has(lines[line - 1] ?? "");
	const edits = [];
	const understood = file ? parseHeader(file).sites.map((site) => site.literal) : [];
	const inHeader = new Set(understood);
	for (const node of file ? walk(file.module.body) : []) {
		const mention = pairIn(node, path, apps) ?? modulePathIn(node, path, moved, apps);
		if (!file || !mention || inHeader.has(mention.literal)) continue;
		const move = moved.find(({ app, from }) => app === mention.app && from === mention.name);
		if (move && !move.sameCode && mention.isModule) continue;
		understood.push(mention.literal);
		if (move && !isTheBases(move, mention.literal.line)) edits.push(...file.setString(mention.literal, mention.renamed(move.to)));
	}
	const text = file?.text ?? bytes.toString();
	return {
		edits,
		stale: moved.flatMap((move) => occurrences(text, move.from).filter(({ offset, line }) => !understood.some(({ start, end }) => start <= offset && offset < end) && !isTheBases(move, line)).filter(({ offset }) => !namesAnotherApp(text.slice(Math.max(0, offset - 100), offset), move.app, apps)).map(({ line }) => staleReference(path, line, move))).slice(0, MOST_STALE_IN_A_FILE)
	};
}
function pairIn(node, path, apps) {
	const [label, literal, extra] = node.kind === "subscript" ? node.indexes : sequenceItems(node) ?? [];
	if (extra || literal?.kind !== "string") return void 0;
	const app = nearest(path, apps.all.filter((each) => each.label === stringValue(label)), (each) => each.path);
	return app && {
		literal,
		app,
		name: literal.value,
		isModule: false,
		renamed: (name) => name
	};
}
function modulePathIn(node, path, moved, apps) {
	const { literal, within } = relativeImport(node, path) ?? {
		literal: node,
		within: []
	};
	if (literal.kind !== "string" || /\s/.test(literal.value)) return void 0;
	if (literal === node && literal.value.startsWith(".")) return void 0;
	const parts = literal.value.split(".");
	const oldNames = new Set(moved.map(({ from }) => from));
	const index = parts.findIndex((part) => oldNames.has(part));
	if (index < 1) return void 0;
	const packages = [...within, ...parts.slice(0, index).filter(Boolean)];
	const folder = `/${packages.join("/")}`;
	const app = nearest(path, apps.all.filter((each) => packages.length > 1 ? `/${each.path}`.endsWith(folder) : `/${each.path}` === folder), (each) => each.path);
	return app && {
		literal,
		app,
		name: parts[index] ?? "",
		isModule: true,
		renamed: (name) => parts.with(index, name).join(".")
	};
}
function relativeImport(node, path) {
	if (node.kind !== "call" || !dottedName(node.callee)?.endsWith("import_module")) return void 0;
	const [literal, anchor] = [argumentOf(node, 0, "name"), argumentOf(node, 1, "package")];
	const dots = /^\.*/.exec(stringValue(literal) ?? "")?.[0].length;
	if (!literal || !anchor || !dots) return void 0;
	const packages = dottedName(anchor) === "__package__" ? folderOf(path).split("/") : stringValue(anchor)?.split(".");
	return packages && {
		literal,
		within: packages.slice(0, packages.length + 1 - dots)
	};
}
function occurrences(text, name) {
	const found = [];
	let [line, counted] = [1, 0];
	for (let offset = text.indexOf(name); offset >= 0 && found.length < 1e3; offset = text.indexOf(name, offset + 1)) {
		for (; counted < offset; counted++) if (text[counted] === "\n") line++;
		if (!/\w/.test(text.charAt(offset - 1) + text.charAt(offset + name.length))) found.push({
			offset,
			line
		});
	}
	return found;
}
function namesAnotherApp(before, app, apps) {
	const word = /(\w+)(?:[./]migrations)?[./"', ]+$/.exec(before)?.[1];
	return word !== app.label && !app.path.split("/").includes(word ?? "") && apps.all.some(({ label }) => label === word);
}
function staleReference(path, line, { app, from, to }) {
	return finding("stale-reference", {
		path,
		line
	}, `This mentions ${quoted(from)}, which the rebase replaces by ${quoted(to)} in ${quoted(app.label)}.`, `If it means that migration, change it to ${quoted(to)}. Only (label, name) pairs and module paths in Python code are rewritten.`);
}
// src/rebase/renaming.ts
var Renaming = class {
	union;
	#names = new Map();
	#rank = new Map();
	constructor(union, arrangements) {
		this.union = union;
		const placed = arrangements.flatMap((arrangement) => [...arrangement.placed]);
		for (const [migration, { name }] of placed) this.#names.set(keyOf(migration), name);
		const dropped = new Map(arrangements.flatMap((each) => [...each.dropped].map(([node, { heirs }]) => [keyOf(node), heirs])));
		if (dropped.size + union.orphans.length === 0) return;
		const order = [...union.graph.forwardsPlan(), ...placed.map(([migration]) => migration)];
		for (const [rank, migration] of order.entries()) this.#rank.set(keyOf(migration), rank);
		const heirOf = (migrations) => {
			const keys = new Map(migrations.map((migration) => [keyOf(migration), migration]));
			for (const key of keys.keys()) for (const heir of dropped.get(key) ?? []) keys.set(keyOf(heir), heir);
			const latest = [...keys].filter(([key]) => !dropped.has(key)).map(([, migration]) => migration).toSorted((a, b) => this.rankOf(b) - this.rankOf(a))[0];
			return latest && (this.#names.get(keyOf(latest)) ?? latest.name);
		};
		const inherited = [...[...dropped].map(([key, heirs]) => [key, heirOf(heirs)]), ...union.orphans.map(({ app, reference, successors }) => [keyOf({
			app,
			name: reference.name
		}), heirOf(successors)])];
		for (const [key, name] of inherited) if (name) this.#names.set(key, name);
	}
	newName(app, name) {
		return this.#names.get(keyOf({
			app,
			name: this.union.nameInUnion(app, name)
		})) ?? name;
	}
	rankOf({ app, name }) {
		return this.#rank.get(keyOf(this.union.graph.standIn(app, name) ?? {
			app,
			name
		})) ?? -1;
	}
};
// src/rebase/rewrite.ts
function rewrite(union, arrangements, configPath) {
	const { trees, project, changedPaths } = union.sides;
	const renaming = new Renaming(union, arrangements);
	const placed = new Map(arrangements.flatMap((arrangement) => [...arrangement.placed]));
	const dropped = new Set(arrangements.flatMap((arrangement) => [...arrangement.dropped.keys()]));
	const own = new Set(union.own);
	const moved = new MovedNames(movedNames(union, renaming, dropped));
	const result = {
		changes: [],
		becomes: new Map(),
		created: [],
		stale: [],
		blocking: []
	};
	const mentionEdits = (path, bytes) => {
		const { edits, stale } = findMentions(path, bytes, trees.base.read(path), moved, project.apps);
		result.stale.push(...stale);
		return edits;
	};
	for (const migration of union.editable()) {
		const { app, path, file } = migration;
		const before = trees.head.read(path) ?? file.bytes;
		if (dropped.has(migration)) {
			result.changes.push({
				kind: "delete",
				path,
				before
			});
			continue;
		}
		const { name = fileName(migration), follows } = placed.get(migration) ?? {};
		const edits = headerEdits(migration, project.apps, (owner, old) => renaming.newName(owner, old), follows);
		if (!edits) result.blocking.push(noPlaceForParent(migration, follows ?? ""));
		const all = [...edits ?? [], ...mentionEdits(path, file.bytes)];
		const after = all.length > 0 ? file.edited(all) : file.bytes;
		const to = own.has(migration) ? pathFor(app, name) : path;
		if (to !== path) result.changes.push({
			kind: "rename",
			from: path,
			to,
			before,
			after
		});
		else if (all.length > 0) result.changes.push({
			kind: "edit",
			path,
			before,
			after
		});
		result.becomes.set(migration, {
			app,
			name,
			path,
			file,
			...readHeader(PythonFile.of(after))
		});
	}
	for (const { app, merge } of arrangements) {
		if (!merge) continue;
		const [path, after] = [pathFor(app, merge.name), mergeMigrationSource(app.label, merge.parents)];
		result.changes.push({
			kind: "create",
			path,
			after
		});
		result.created.push(readMigration(app, path, after));
	}
	for (const path of new Set([...changedPaths, ...configPath ? [configPath] : []])) {
		const before = trees.head.read(path);
		if (!before || project.appOf(path) || isMarkerFile(path)) continue;
		const edits = mentionEdits(path, before);
		if (edits.length > 0) result.changes.push({
			kind: "edit",
			path,
			before,
			after: PythonFile.of(before).edited(edits)
		});
	}
	return result;
}
function movedNames(union, renaming, dropped) {
	const own = union.own.map((migration) => {
		const [app, from] = [migration.app, fileName(migration)];
		const twin = dropped.has(migration) ? union.twinOf(migration) : void 0;
		const present = twin && union.graph.file(app, twin.name);
		return {
			app,
			from,
			to: present?.name ?? renaming.newName(app, from),
			ambiguous: sharesName(migration),
			sameCode: Boolean(present) || !dropped.has(migration)
		};
	});
	const gone = union.orphans.map(({ app, reference: { name }, how }) => {
		return {
			app,
			from: name,
			to: renaming.newName(app, name),
			ambiguous: false,
			sameCode: how === "renamed"
		};
	});
	return uniqueBy([...own, ...gone], ({ app, from }) => keyOf({
		app,
		name: from
	})).filter(({ from, to }) => from !== to);
}
function noPlaceForParent(migration, parent) {
	return finding("unreadable-migration", placeOf(migration), `${quoted(fullName(migration))} must follow ${quoted(parent)}, but its \`dependencies\` is not a literal list that a parent can be added to.`, `Add ("${migration.app.label}", "${parent}") to its dependencies, then run \`oneleaf rebase\`.`);
}
// src/rebase/sketch.ts
function describeApp(union, app, conflict, outcome) {
	const view = conflict?.forkedIn ?? union.graph;
	const own = new Set((conflict?.own ?? []).filter((migration) => view.isInUse(migration)));
	const had = reachable(own, (node) => view.parentsInApp(node));
	const unseen = (graph) => graph.nodesOf(app).filter((node) => !had.has(node) && own.size > 0);
	const before = sketch(view, own, unseen(view), fileName);
	const moves = outcome?.arrangement ? movesOf(union, outcome.arrangement, outcome) : [];
	const first = conflict?.own.find((migration) => moves.some(({ from }) => from === fileName(migration)));
	const rollbackTo = (first && readHeader(first.file).dependencies.findLast(({ label }) => label === app.label))?.name ?? "zero";
	if (!outcome?.arrangement) return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after: []
	};
	const placed = new Set([...[...own].flatMap((node) => outcome.becomes.get(node) ?? []), ...outcome.created.filter((node) => node.app === app)]);
	const after = sketch(outcome.graph, placed, unseen(outcome.graph).filter((node) => !placed.has(node)), ({ name }) => name);
	return {
		label: app.label,
		path: app.path,
		moves,
		rollbackTo,
		before,
		after
	};
}
function sketch(graph, branch, base, nameOf) {
	const sides = new Set([...base, ...branch]);
	const parentsOf = (node) => sides.has(node) ? graph.parentsInApp(node) : [];
	const order = postOrder(sides, parentsOf);
	const indexes = new Map(order.map((node, index) => [node, index]));
	return order.map((node) => ({
		name: nameOf(node),
		side: branch.has(node) ? "branch" : sides.has(node) ? "base" : "shared",
		parents: parentsOf(node).flatMap((parent) => indexes.get(parent) ?? [])
	}));
}
function movesOf(union, { app, placed, dropped, merge }, { becomes }) {
	const parentsOf = (migration) => (migration?.dependencies ?? []).filter(({ label }) => label === app.label).map(({ name }) => name);
	const moves = [...dropped].map(([migration, { reason }]) => ({
		from: fileName(migration),
		to: null,
		follows: [],
		reason
	}));
	for (const [migration, { name }] of placed) {
		const follows = parentsOf(becomes.get(migration));
		if (!(name === fileName(migration) && follows.join("/") === parentsOf(union.asWritten(migration)).join("/"))) moves.push({
			from: fileName(migration),
			to: name,
			follows
		});
	}
	if (merge) moves.push({
		from: null,
		to: merge.name,
		follows: merge.parents,
		reason: merge.reason
	});
	return moves;
}
// src/rebase/plan.ts
const BY_HAND = "No rebase can mend this. Merge the base, then correct it by hand or with `manage.py makemigrations --merge`.";
function planRebase(union, options) {
	const { graph, sides } = union;
	const faults = findFaults(union);
	const own = groupBy(ownInDependencyOrder(union), (migration) => migration.app);
	const orphaned = new Set(union.orphans.filter(({ app, from }) => app === from.app).map(({ app }) => app));
	const conflicts = [...own].filter(([app]) => !faults.unsound.has(app)).map(([app, migrations]) => findConflict(union, app, migrations, options.deployed)).filter(({ app, findings }) => orphaned.has(app) || findings.some(options.isWanted));
	const reasons = [...conflicts.flatMap((conflict) => conflict.findings), ...union.orphans.map((orphan) => orphanFinding(orphan, rebaseHelp(sides.baseName)))];
	const remarks = [...faults.remarks, ...forksOnBase(union, faults.unsound)];
	const unchanged = {
		changes: [],
		graph,
		becomes: new Map(union.own.map((node) => [node, node])),
		markers: new Map()
	};
	const blocked = (blocking) => {
		const apps = conflicts.map((conflict) => describeApp(union, conflict.app, conflict));
		return {
			...unchanged,
			verdict: "blocked",
			blocking,
			findings: [...reasons, ...remarks],
			apps
		};
	};
	const obstacles = [...faults.blocking, ...beyondRepair(union, own, faults.unsound, options.deployed)];
	if (obstacles.some(options.isWanted) || obstacles.length > 0 && reasons.length > 0) return blocked(obstacles);
	const attempts = conflicts.map((conflict) => arrange(union, conflict, options.deployed));
	const arrangements = attempts.filter((attempt) => "placed" in attempt);
	if (arrangements.length < attempts.length) return blocked(attempts.filter((attempt) => "rule" in attempt));
	const moving = reasons.length > 0;
	const rewritten = moving ? rewrite(union, arrangements, options.configPath) : void 0;
	const result = rewritten ? reload(union, rewritten) : graph;
	const wrong = rewritten ? [...rewritten.blocking, ...faultsOfResult(union, result, conflicts)] : [];
	if (wrong.length > 0) return blocked(wrong);
	if (rewritten?.changes.length === 0) return blocked(reasons.map((reason) => ({
		...reason,
		help: BY_HAND
	})));
	const markers = planMarkers(sides, result, options.unmerged);
	const stale = markers.stale.filter((entry) => !faults.unsound.has(entry.app));
	const needed = moving || stale.some((entry) => options.isWanted(entry.finding));
	const { becomes = unchanged.becomes, created = [] } = rewritten ?? {};
	const affected = unique([
		...conflicts,
		...union.orphans.map(({ from }) => from),
		...stale
	].map(({ app }) => app));
	const describe = (app) => {
		const arrangement = arrangements.find((each) => each.app === app);
		return describeApp(union, app, conflicts.find((each) => each.app === app), {
			graph: result,
			becomes,
			created,
			arrangement
		});
	};
	return {
		verdict: needed ? "ready" : "not-needed",
		blocking: [],
		findings: [
			...reasons,
			...stale.map((entry) => entry.finding),
			...rewritten?.stale ?? [],
			...remarks,
			...markers.remarks
		],
		changes: needed ? [...rewritten?.changes ?? [], ...markers.changes] : [],
		apps: needed ? affected.map(describe) : [],
		graph: result,
		becomes,
		markers: markers.merged
	};
}
function ownInDependencyOrder({ own, graph }) {
	const mine = new Set(own);
	const unnumbered = ({ app, name }) => keyOf({
		app,
		name: withoutNumber(name)
	});
	const followed = new Set(own.flatMap((each) => graph.parentsInApp(each).filter((parent) => !mine.has(parent))).map(unnumbered));
	const wasRenamed = (migration) => Number(followed.has(unnumbered(migration)));
	return postOrder(own.toSorted((a, b) => wasRenamed(b) - wasRenamed(a) || compareMigrations(a, b)), (node) => graph.parents(node).toReversed()).filter((migration) => mine.has(migration));
}
function forksOnBase({ graph, sides }, unsound) {
	return sides.project.apps.all.flatMap((app) => {
		const leaves = sides.base.leaves(app);
		const last = leaves.at(-1);
		if (!last || leaves.length < 2 || unsound.has(app) || graph.leaves(app).length < 2) return [];
		const message = `${quoted(app.label)} has ${leaves.length} leaves, ${leafList(leaves)}, so \`migrate\` refuses to run.`;
		return [baseConflict({
			...placeOf(last),
			message
		}, sides.baseName)];
	});
}
function beyondRepair(union, own, unsound, deployed) {
	const { graph, sides } = union;
	const forkedByEdits = unique(sides.changed.map(({ before }) => before.app)).filter((app) => !own.has(app) && !unsound.has(app) && graph.leaves(app).length > Math.max(1, sides.base.leaves(app).length)).map((app) => multipleLeaves(union, app, graph, [], "This branch's changes to merged migrations cause the fork. Undo them."));
	const deployedOrphans = union.orphans.filter(({ from, how }) => deployed.has(from.path) && how !== "squashed").map((orphan) => orphanFinding(orphan, "This migration may be deployed, so its parents must stay. Restore the parent under its old name, and add a merge migration."));
	const stranded = sides.kept.filter(({ app, name, path }) => path !== pathFor(app, name) && !sides.trees.fork.entries.has(path)).map((migration) => finding("git-conflict", placeOf(migration), `${quoted(sides.baseName)} added ${quoted(fullName(migration))} to a folder that this branch moves, so Django will not find it.`, `Merge ${quoted(sides.baseName)}, move the file to ${quoted(migration.app.path)}, then run \`oneleaf rebase\`.`));
	return [
		...forkedByEdits,
		...deployedOrphans,
		...stranded
	];
}
function reload(union, { becomes, created }) {
	const editable = new Set(union.editable());
	return new Graph([
		...union.graph.files.filter((migration) => !editable.has(migration)),
		...becomes.values(),
		...created
	], union.graph.apps);
}
function faultsOfResult(union, result, conflicts) {
	const { sides } = union;
	const cyclicBefore = new Set(union.graph.cycles().flat().map(keyOf));
	const partWay = partWayOf(result);
	const faults = [...(result.cycles().length || partWay === result ? result : partWay).cycles().filter((members) => !members.some((member) => cyclicBefore.has(keyOf(member)))).map((members) => cycle(members)), ...result.missing.filter((missing) => !isMissingIn(sides.base, missing)).map((missing) => missingDependency(missing, result, sides))];
	for (const { app, own } of faults.length ? [] : conflicts) {
		const files = result.files.filter((migration) => migration.app === app);
		const sound = new Set(files.map(({ name }) => name)).size === files.length && files.every(({ unreadable }) => !unreadable);
		const oneLeaf = result.leaves(app).length === 1 && partWay.leaves(app).length <= Math.max(1, partWayOf(sides.base).leaves(app).length);
		if (sound && oneLeaf) continue;
		const message = `${quoted(app.label)} is still not one line of migrations.`;
		faults.push(finding("multiple-leaves", own[0] ? placeOf(own[0]) : {
			path: app.path,
			line: 1
		}, message, BY_HAND));
	}
	return faults.map((fault) => ({
		...fault,
		message: `A rebase would not mend this branch. After it: ${fault.message}`
	}));
}
// src/rules/silence.ts
const ABOUT_THE_GRAPH = new Set([
	"multiple-leaves",
	"duplicate-number",
	"stale-marker",
	"missing-dependency",
	"cycle",
	"git-conflict",
	"unreadable-migration",
	"operation-clash",
	"base-conflict"
]);
const SUPPRESSION = /#\s*oneleaf\s*:\s*ignore\s*\[([^\]]*)\]/;
function silencer(config, project, tree) {
	const ignored = (0, import_posix.default)([...config.ignore], { dot: true });
	const suppressions = new Map();
	return (finding) => {
		const { rule, path, line } = finding;
		const severity = config.rules[rule] ?? RULES[rule];
		const app = project.appOf(path);
		if (severity === "off" || app && !ABOUT_THE_GRAPH.has(rule) && ignored(`${app.label}.${nameOfFile(path)}`)) return void 0;
		if (remember(suppressions, path, () => suppressionsIn(path, tree.read(path))).some((each) => each.rules.includes(rule) && each.firstLine <= line && line <= each.lastLine)) return void 0;
		return severity === RULES[rule] ? finding : {
			...finding,
			severity
		};
	};
}
function suppressionsIn(path, bytes) {
	if (!path.endsWith(".py") || !bytes?.includes("oneleaf")) return [];
	const file = PythonFile.of(bytes);
	const { body, comments } = file.module;
	const lastLineOf = (span) => span.line + (file.slice(span).trimEnd().match(/\r\n?|\n/g)?.length ?? 0);
	const firstCode = body.find((statement) => statement.kind !== "expression" || statement.value.kind !== "string");
	const units = statementsAndOperations(body);
	return comments.flatMap((comment) => {
		const rules = SUPPRESSION.exec(comment.text)?.[1]?.split(",").map((rule) => rule.trim());
		if (!rules) return [];
		if (!firstCode || comment.start < firstCode.start) return [{
			rules,
			firstLine: 1,
			lastLine: Number.POSITIVE_INFINITY
		}];
		const alone = /(^|[\r\n])[ \t]*$/.test(file.text.slice(Math.max(0, comment.start - 200), comment.start));
		const around = units.findLast(({ start, end }) => start < comment.start && comment.start < end);
		const beside = units.find(({ line }) => line === comment.line) ?? units.findLast((unit) => unit.end <= comment.start && lastLineOf(unit) === comment.line);
		const next = units.find(({ start }) => start > comment.start);
		const below = next && (around?.kind !== "call" || next.end <= around.end) ? next : void 0;
		const target = (alone ? below : beside) ?? around;
		return [target ?? comment, ...alsoCovered(target, body)].map((span) => ({
			rules,
			firstLine: span.line,
			lastLine: lastLineOf(span)
		}));
	});
}
function alsoCovered(target, body) {
	const namesIn = (roots) => [...walk(roots)].filter((node) => node.kind === "name");
	if (target?.kind === "import") {
		const imported = importsIn([target]);
		return namesIn(body).filter(({ name }) => imported.has(name));
	}
	if (target?.kind !== "call") return [];
	const definitions = [...walk(body)].filter((node) => node.kind === "function" || node.kind === "class");
	return [...reachable([target], (node) => {
		const used = new Set(namesIn([node]).map(({ name }) => name));
		return definitions.filter(({ name }) => name !== "Migration" && used.has(name));
	})];
}
function statementsAndOperations(body) {
	const nodes = [...walk(body)];
	const listed = nodes.flatMap((node) => {
		const lists = node.kind === "assign" ? [node.value] : node.kind === "call" ? [...node.args, ...node.keywords.map(({ value }) => value)] : [];
		const isOperation = (item) => node.kind === "assign" || item.kind === "call";
		return lists.flatMap((list) => sequenceItems(list)?.filter(isOperation) ?? []);
	});
	return [...nodes.filter(isStatement), ...listed].sort((a, b) => a.start - b.start || b.end - a.end);
}
// src/commands/assets.ts
function assetPath(name) {
	return (0, node_url.fileURLToPath)(new URL(name, require("url").pathToFileURL(__filename).href));
}
const loadParser = once(async () => {
	await startParser((0, node_fs.readFileSync)(assetPath("web-tree-sitter.wasm")), (0, node_fs.readFileSync)(assetPath("tree-sitter-python.wasm")));
});
async function parsingIfNeeded(step) {
	try {
		return step();
	} catch (error) {
		if (!(error instanceof ParserNotStarted)) throw error;
		await loadParser();
		return step();
	}
}
// node_modules/smol-toml/dist/error.js
function getLineColFromPtr(string, ptr) {
	let lines = string.slice(0, ptr).split(/\r?\n/);
	return [lines.length, lines.pop().length + 1];
}
function makeCodeBlock(string, line, column) {
	let lines = string.split(/\r?\n/);
	let codeblock = "";
	let numberLen = (Math.log10(line + 1) | 0) + 1;
	for (let i = line - 1; i <= line + 1; i++) {
		let l = lines[i - 1];
		if (!l) continue;
		codeblock += i.toString().padEnd(numberLen, " ");
		codeblock += ":  ";
		codeblock += l;
		codeblock += "\n";
		if (i === line) {
			codeblock += " ".repeat(numberLen + column + 2);
			codeblock += "^\n";
		}
	}
	return codeblock;
}
var TomlError = class TomlError extends Error {
	line;
	column;
	codeblock;
	constructor(message, options) {
		const [line, column] = getLineColFromPtr(options.toml, options.ptr);
		const codeblock = makeCodeBlock(options.toml, line, column);
		super(`Invalid TOML document: ${message}\n\n${codeblock}`, options);
		this.line = line;
		this.column = column;
		this.codeblock = codeblock;
	}
	static x(message, ctx, ptr) {
		throw new TomlError(message, {
			toml: ctx.s,
			ptr: ptr ?? ctx.p
		});
	}
};
// node_modules/smol-toml/dist/primitive.js
function parseString(ctx) {
	let startPtr = ctx.p;
	let c = ctx.s.charCodeAt(ctx.p++);
	let first = c;
	let isLiteral = c === 39;
	let isMultiline = c === ctx.s.charCodeAt(ctx.p) && c === ctx.s.charCodeAt(ctx.p + 1);
	if (isMultiline) {
		if ((c = ctx.s.charCodeAt(ctx.p += 2)) === 10) ctx.p++;
		else if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10) ctx.p += 2;
	}
	let parsed = "";
	let sliceStart = ctx.p;
	let state = 0;
	for (; ctx.p < ctx.s.length; ctx.p++) {
		c = ctx.s.charCodeAt(ctx.p);
		if (isMultiline && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10)) state = state && 3;
		else if (c < 32 && c !== 9 || c === 127) TomlError.x("control characters are not allowed in strings", ctx);
		else if ((!state || state === 3) && c === first && (!isMultiline || ctx.s.charCodeAt(ctx.p + 1) === first && ctx.s.charCodeAt(ctx.p + 2) === first)) {
			if (isMultiline) {
				if (ctx.s.charCodeAt(ctx.p + 3) === first) ctx.p++;
				if (ctx.s.charCodeAt(ctx.p + 3) === first) ctx.p++;
			}
			if (!state) {
				let s = ctx.s.slice(sliceStart, ctx.p);
				parsed = parsed ? parsed + s : s;
			}
			ctx.p += isMultiline ? 3 : 1;
			return parsed;
		} else if (!state) {
			if (!isLiteral && c === 92) {
				parsed += ctx.s.slice(sliceStart, sliceStart = ctx.p);
				state = 1;
			}
		} else if (state === 1) {
			if (c === 120 || c === 117 || c === 85) {
				let errPtr = ctx.p++ - 1;
				let value = 0;
				let len = c === 120 ? 2 : c === 117 ? 4 : 8;
				for (let j = 0; j < len; j++, ctx.p++) {
					let hex = ctx.s.charCodeAt(ctx.p);
					let digit = hex >= 48 && hex <= 57 ? hex - 48 : hex >= 65 && hex <= 70 ? hex - 65 + 10 : hex >= 97 && hex <= 102 ? hex - 97 + 10 : -1;
					if (digit < 0) TomlError.x("invalid non-hex character in unicode escape", ctx);
					value = value << 4 | digit;
				}
				if (value < 0 || value > 1114111 || value >= 55296 && value <= 57343) TomlError.x("invalid unicode escape", ctx, errPtr);
				parsed += String.fromCodePoint(value);
				sliceStart = ctx.p--;
				state = 0;
			} else if (isMultiline && (c === 32 || c === 9)) state = 2;
			else {
				if (c === 98) parsed += "\b";
				else if (c === 116) parsed += "	";
				else if (c === 110) parsed += "\n";
				else if (c === 102) parsed += "\f";
				else if (c === 114) parsed += "\r";
				else if (c === 101) parsed += "\x1B";
				else if (c === 34) parsed += "\"";
				else if (c === 92) parsed += "\\";
				else TomlError.x("unrecognised escape sequence", ctx);
				sliceStart = ctx.p + 1;
				state = 0;
			}
		} else if (c !== 32 && c !== 9) {
			if (state === 2) TomlError.x("invalid escape: only line-ending whitespace may be escaped", ctx, sliceStart);
			state = !isLiteral && c === 92 ? 1 : 0;
			sliceStart = ctx.p;
		}
	}
	TomlError.x("unfinished string", ctx, startPtr);
}
// node_modules/smol-toml/dist/date.js
let DATE_TIME_RE = /^(\d{4}-\d{2}-\d{2})?[Tt ]?(?:(\d{2}):\d{2}(?::\d{2}(?:\.\d+)?)?)?(Z|z|[-+]\d{2}:\d{2})?$/i;
var TomlDate = class TomlDate extends Date {
	#hasDate = false;
	#hasTime = false;
	#offset = null;
	constructor(date, fasttype, unsafeDelim) {
		let hasDate = true;
		let hasTime = true;
		let offset = "Z";
		let c;
		if (typeof date === "string") {
			if (fasttype) prep: {
				if (fasttype < 3) {
					if (+date.slice(11, 13) > 23) {
						date = "";
						break prep;
					}
					if (fasttype === 2) {
						offset = null;
						date += "Z";
					} else if ((c = date.charCodeAt(date.length - 1)) !== 90 && c !== 122) offset = date.slice(date.length - 6);
					if (unsafeDelim) date = date.slice(0, 10) + "T" + date.slice(11);
				} else if (fasttype === 4) date = +date.slice(0, 2) > 23 ? "" : `0000-01-01T${date}Z`;
				hasDate = fasttype !== 4;
				hasTime = fasttype !== 3;
			}
			else {
				let match = date.match(DATE_TIME_RE);
				if (match) {
					if (!match[1]) {
						hasDate = false;
						date = `0000-01-01T${date}`;
					}
					hasTime = !!match[2];
					hasTime && date[10] === " " && (date = date.replace(" ", "T"));
					if (match[2] && +match[2] > 23) date = "";
					else {
						offset = match[3] || null;
						if (!offset && hasTime) date += "Z";
					}
				} else date = "";
			}
		}
		super(date);
		if (!isNaN(this.getTime())) {
			this.#hasDate = hasDate;
			this.#hasTime = hasTime;
			this.#offset = offset;
		}
	}
	isDateTime() {
		return this.#hasDate && this.#hasTime;
	}
	isLocal() {
		return !this.#hasDate || !this.#hasTime || !this.#offset;
	}
	isDate() {
		return this.#hasDate && !this.#hasTime;
	}
	isTime() {
		return this.#hasTime && !this.#hasDate;
	}
	isValid() {
		return this.#hasDate || this.#hasTime;
	}
	toISOString() {
		let iso = super.toISOString();
		if (this.isDate()) return iso.slice(0, 10);
		if (this.isTime()) return iso.slice(11, 23);
		if (this.#offset === null) return iso.slice(0, -1);
		if (this.#offset === "Z" || this.#offset === "z") return iso;
		let offset = +this.#offset.slice(1, 3) * 60 + +this.#offset.slice(4, 6);
		offset = this.#offset[0] === "-" ? offset : -offset;
		return new Date(this.getTime() - offset * 6e4).toISOString().slice(0, -1) + this.#offset;
	}
	static wrapAsOffsetDateTime(jsDate, offset = "Z") {
		let date = new TomlDate(jsDate);
		date.#offset = offset;
		return date;
	}
	static wrapAsLocalDateTime(jsDate) {
		let date = new TomlDate(jsDate);
		date.#offset = null;
		return date;
	}
	static wrapAsLocalDate(jsDate) {
		let date = new TomlDate(jsDate);
		date.#hasTime = false;
		date.#offset = null;
		return date;
	}
	static wrapAsLocalTime(jsDate) {
		let date = new TomlDate(jsDate);
		date.#hasDate = false;
		date.#offset = null;
		return date;
	}
};
// node_modules/smol-toml/dist/extract.js
function isDigit(char, base = 10) {
	return base === 16 ? char > 47 && char < 58 || char > 64 && char < 71 || char > 96 && char < 103 : char > 47 && char < 48 + base;
}
function isEndOfValue(char, delim) {
	return char === 32 || char === 9 || char === 10 || char === 13 || delim && (char === delim || char === 44) || char === 35;
}
function extractValue(ctx, end) {
	let errPtr = ctx.p;
	let c = ctx.s.charCodeAt(ctx.p);
	if (c === 91 || c === 123) {
		ctx.d-- || TomlError.x("document contains excessively nested structures. aborting.", ctx);
		let value = c === 91 ? parseArray(ctx) : parseInlineTable(ctx);
		ctx.d++;
		return value;
	}
	if (c === 34 || c === 39) return parseString(ctx);
	if (c === 116) {
		if (ctx.s.charCodeAt(++ctx.p) !== 114 || ctx.s.charCodeAt(++ctx.p) !== 117 || ctx.s.charCodeAt(++ctx.p) !== 101) TomlError.x("invalid value", ctx, errPtr);
		return ctx.p++, true;
	}
	if (c === 102) {
		if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 108 || ctx.s.charCodeAt(++ctx.p) !== 115 || ctx.s.charCodeAt(++ctx.p) !== 101) TomlError.x("invalid value", ctx, errPtr);
		return ctx.p++, false;
	}
	if (c === 43 || c === 45) return parseNumber(ctx, ctx.p, ctx.s.charCodeAt(++ctx.p), 44 - c, end);
	if (ctx.s.charCodeAt(ctx.p + 4) === 45 && ctx.s.charCodeAt(ctx.p + 7) === 45) return parseDate(ctx, c, end);
	if (ctx.s.charCodeAt(ctx.p + 2) === 58) return parseTime(ctx, c, end);
	return parseNumber(ctx, ctx.p, c, 0, end);
}
function parseNumber(ctx, startPtr, startChr, sign, endChr) {
	let c = startChr;
	let state = 0;
	let hasUnderscores = false;
	if (c === 105) {
		if (ctx.s.charCodeAt(++ctx.p) !== 110 || ctx.s.charCodeAt(++ctx.p) !== 102) TomlError.x("invalid value", ctx, startPtr);
		return ctx.p++, (sign || 1) / 0;
	}
	if (c === 110) {
		if (ctx.s.charCodeAt(++ctx.p) !== 97 || ctx.s.charCodeAt(++ctx.p) !== 110) TomlError.x("invalid value", ctx, startPtr);
		return ctx.p++, NaN;
	}
	if (c === 48) {
		if (++ctx.p >= ctx.s.length || isEndOfValue(c = ctx.s.charCodeAt(ctx.p), endChr)) return ctx.bi === true ? 0n : 0;
		if (!sign) {
			if (c === 120) return parseIntegerBaseN(ctx, startPtr, 16, endChr);
			else if (c === 98) return parseIntegerBaseN(ctx, startPtr, 2, endChr);
			else if (c === 111) return parseIntegerBaseN(ctx, startPtr, 8, endChr);
		}
		if (c === 46) state = 2;
		else if (c === 101 || c === 69) state = 4;
		else TomlError.x("illegal leading zero", ctx, startPtr);
	} else if (!isDigit(c)) TomlError.x("invalid value", ctx, startPtr);
	while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) {
		if (!state) state = 1;
		if (c === 95) {
			if (!(state & 1)) TomlError.x("illegal underscore", ctx);
			state += 11;
			hasUnderscores = true;
		} else if (state === 1 && c === 46) state = 2;
		else if ((state === 1 || state === 3) && (c === 101 || c === 69)) state = 4;
		else if (state === 4 && (c === 43 || c === 45)) state = 6;
		else if (!isDigit(c)) TomlError.x(`illegal character in numeric literal`, ctx);
		else if (state > 9) state -= 11;
		else if (!(state & 1)) state++;
	}
	if (!state) {
		let val = (startChr - 48) * (sign || 1);
		return ctx.bi === true ? BigInt(val) : val;
	}
	if (!(state & 1)) TomlError.x("unfinished numeric value", ctx, startPtr);
	let str = ctx.s.slice(startPtr, ctx.p);
	if (hasUnderscores) str = str.replaceAll("_", "");
	return state > 1 ? parseFloat(str) : parseInteger(ctx, str, 10, startPtr);
}
function parseIntegerBaseN(ctx, startPtr, base, endChr) {
	let c, underscore = 1;
	while (++ctx.p < ctx.s.length && (c = ctx.s.charCodeAt(ctx.p), !isEndOfValue(c, endChr))) if (c === 95) {
		if (underscore & 1) TomlError.x("illegal underscore", ctx);
		underscore = 3;
	} else if (!isDigit(c, base)) TomlError.x(`illegal character in numeric literal`, ctx);
	else if (underscore & 1) underscore--;
	if (underscore & 1) TomlError.x("unfinished numeric value", ctx);
	let str = ctx.s.slice(startPtr + 2, ctx.p);
	if (underscore) str = str.replaceAll("_", "");
	return parseInteger(ctx, str, base, startPtr);
}
function parseInteger(ctx, str, base, startPtr) {
	if (ctx.bi !== true) int: {
		let val = parseInt(str, base);
		if (!Number.isSafeInteger(val)) {
			if (ctx.bi) break int;
			TomlError.x("integer value cannot be represented losslessly", ctx, startPtr);
		}
		return val;
	}
	return base === 10 ? BigInt(str) : BigInt((base === 2 ? "0b" : base === 8 ? "0o" : "0x") + str);
}
function parseDate(ctx, c, endChr) {
	let startPtr = ctx.p++, unsafeSeparator;
	if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++)) || !isDigit(ctx.s.charCodeAt(ctx.p++))) return parseNumber(ctx, ctx.p = startPtr, c, 0, endChr);
	ctx.p += 5;
	if (!isDigit(ctx.s.charCodeAt(ctx.p++))) TomlError.x("invalid date-time: date part is malformed", ctx, startPtr);
	if (ctx.p >= ctx.s.length || ((c = ctx.s.charCodeAt(ctx.p)) !== 32 || (unsafeSeparator = true, !isDigit(ctx.s.charCodeAt(ctx.p + 1)))) && c !== 84 && c !== 116) return readDate(ctx, ctx.s.slice(startPtr, ctx.p), 3, false, startPtr);
	if (ctx.s.charCodeAt(ctx.p += 3) !== 58) TomlError.x("invalid date-time: time part is malformed", ctx, startPtr);
	if (ctx.s.charCodeAt(ctx.p += 3) === 58) ctx.p += 3;
	if (ctx.s.charCodeAt(ctx.p) === 46) while (isDigit(ctx.s.charCodeAt(++ctx.p)));
	if (c = ctx.s.charCodeAt(ctx.p)) {
		if (c === 90 || c === 122) return readDate(ctx, ctx.s.slice(startPtr, ++ctx.p), 1, unsafeSeparator, startPtr, "[+00:00]");
		if (c === 43 || c === 45) return readDate(ctx, ctx.s.slice(startPtr, ctx.p += 6), 1, unsafeSeparator, startPtr, !ctx.ld && "[" + ctx.s.slice(ctx.p - 6, ctx.p) + "]");
	}
	return readDate(ctx, ctx.s.slice(startPtr, ctx.p), 2, unsafeSeparator, startPtr);
}
function parseTime(ctx, c, endChr) {
	let start = ctx.p;
	if (!isDigit(c) || !isDigit(ctx.s.charCodeAt(++ctx.p))) return parseNumber(ctx, --ctx.p, c, 0, endChr);
	if (ctx.s.charCodeAt(ctx.p += 4) === 58) ctx.p += 3;
	if (ctx.s.charCodeAt(ctx.p) === 46) while (isDigit(ctx.s.charCodeAt(++ctx.p)));
	return readDate(ctx, ctx.s.slice(start, ctx.p), 4, false, start);
}
function readDate(ctx, str, type, unsafeDelim, errPtr, temporalSuffix) {
	if (ctx.ld) {
		let date = new TomlDate(str, type, unsafeDelim);
		if (!date.isValid()) TomlError.x("invalid date", ctx, errPtr);
		return date;
	}
	try {
		if (temporalSuffix) str += temporalSuffix;
		switch (type) {
			case 1: return Temporal.ZonedDateTime.from(str);
			case 2: return Temporal.PlainDateTime.from(str);
			case 3: return Temporal.PlainDate.from(str);
			case 4: return Temporal.PlainTime.from(str);
		}
	} catch (e) {
		TomlError.x(e instanceof Error ? e.message : "" + e, ctx, errPtr);
	}
}
// node_modules/smol-toml/dist/util.js
function skipComment(ctx) {
	for (; ctx.p < ctx.s.length; ctx.p++) {
		let c = ctx.s.charCodeAt(ctx.p);
		if (c === 10) break;
		if (c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10) {
			ctx.p++;
			break;
		}
		if (c < 32 && c !== 9 || c === 127) TomlError.x("control characters are not allowed in comments", ctx);
	}
}
function skipVoid(ctx, banNewLines, banComments) {
	let c;
	while (ctx.p < ctx.s.length) {
		while (ctx.p < ctx.s.length && ((c = ctx.s.charCodeAt(ctx.p)) === 32 || c === 9 || !banNewLines && (c === 10 || c === 13 && ctx.s.charCodeAt(ctx.p + 1) === 10))) ctx.p++;
		if (banComments || c !== 35) break;
		skipComment(ctx);
	}
}
// node_modules/smol-toml/dist/struct.js
function parseKey(ctx, end = 61) {
	let startPtr;
	let state = 0;
	let parsed = [];
	let sliceStart;
	let c = ctx.s.charCodeAt(startPtr = ctx.p);
	do
		if (c === end) {
			if (!state) TomlError.x("unexpected end of key", ctx);
			if (state === 1) parsed.push(ctx.s.slice(sliceStart, ctx.p));
			return ctx.p++, parsed;
		} else if (c === 46) {
			if (!state) TomlError.x("illegal empty bare key", ctx);
			if (state === 1) parsed.push(ctx.s.slice(sliceStart, ctx.p));
			state = 0;
		} else if (!state && (c === 34 || c === 39)) {
			if (c === ctx.s.charCodeAt(ctx.p + 1) && c === ctx.s.charCodeAt(ctx.p + 2)) TomlError.x("illegal quoted key: multiline strings are not allowed", ctx);
			parsed.push(parseString(ctx));
			state = 2;
			ctx.p--;
		} else if (c === 32 || c === 9) {
			if (state === 1) {
				parsed.push(ctx.s.slice(sliceStart, ctx.p));
				state = 2;
			}
		} else if (state === 2 || c < 48 && c !== 45 || c > 57 && c < 65 || c > 90 && c < 97 && c !== 95 || c > 122) TomlError.x("illegal character in key", ctx);
		else if (!state) {
			state = 1;
			sliceStart = ctx.p;
		}
	while (c = ctx.s.charCodeAt(++ctx.p));
	TomlError.x("incomplete key-value: cannot find end of key", ctx, startPtr);
}
function parseInlineTable(ctx) {
	let startPtr = ctx.p++;
	let res = Object.create(null);
	let seen = new Set();
	let c;
	while (ctx.p < ctx.s.length) {
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p)) === 125) {
			ctx.p++;
			return res;
		}
		let k;
		let t = res;
		let hasOwn = false;
		let errPtr = ctx.p;
		let key = parseKey(ctx);
		for (let i = 0; i < key.length; i++) {
			if (i) t = hasOwn ? t[k] : t[k] = Object.create(null);
			k = key[i];
			if ((hasOwn = Object.hasOwn(t, k)) && (typeof t[k] !== "object" || seen.has(t[k]))) TomlError.x("trying to redefine an already defined value", ctx, errPtr);
			let unsafe = k === "__proto__";
			if (ctx.uk && (unsafe || k === "constructor")) {
				t = ctx.uk !== 1 && TomlError.x("document contains an unsafe property", ctx, errPtr);
				break;
			}
			if (!hasOwn && unsafe) Object.defineProperty(t, k, {
				enumerable: true,
				configurable: true,
				writable: true
			});
		}
		if (hasOwn) TomlError.x("trying to redefine an already defined value", ctx, errPtr);
		skipVoid(ctx, true, true);
		let value = extractValue(ctx, 125);
		if (t && typeof (t[k] = value) === "object") seen.add(value);
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p++)) === 125) return res;
		if (c !== 44) TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
	}
	TomlError.x("unfinished table", ctx, startPtr);
}
function parseArray(ctx) {
	let startPtr = ctx.p++;
	let res = [];
	let c;
	while (ctx.p < ctx.s.length) {
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p)) === 93) {
			ctx.p++;
			return res;
		}
		res.push(extractValue(ctx, 93));
		skipVoid(ctx);
		if ((c = ctx.s.charCodeAt(ctx.p++)) === 93) return res;
		if (c !== 44) TomlError.x("expected comma or end of structure", ctx, ctx.p - 1);
	}
	TomlError.x("unfinished array", ctx, startPtr);
}
// node_modules/smol-toml/dist/parse.js
function peekTable(ctx, key, table, meta, type) {
	let t = table;
	let m = meta;
	let k;
	let hasOwn = false;
	let state;
	for (let i = 0; i < key.length; i++) {
		if (i) {
			t = hasOwn ? t[k] : t[k] = Object.create(null);
			m = (state = m[k]).c;
			if (type === 0 && (state.t === 1 || state.t === 2)) return null;
			if (state.t === 2) {
				let l = t.length - 1;
				t = t[l];
				m = m[l].c;
			}
		}
		k = key[i];
		if ((hasOwn = Object.hasOwn(t, k)) && m[k]?.t === 0 && m[k]?.d) return null;
		if (!hasOwn) {
			let unsafe = k === "__proto__";
			if (ctx.uk && (unsafe || k === "constructor")) return false;
			if (unsafe) {
				Object.defineProperty(t, k, {
					enumerable: true,
					configurable: true,
					writable: true
				});
				Object.defineProperty(m, k, {
					enumerable: true,
					configurable: true,
					writable: true
				});
			}
			m[k] = {
				t: i < key.length - 1 && type === 2 ? 3 : type,
				d: false,
				i: 0,
				c: Object.create(null)
			};
		}
	}
	state = m[k];
	if (state.t !== type && !(type === 1 && state.t === 3)) return null;
	if (type === 2) {
		if (!state.d) {
			state.d = true;
			t[k] = [];
		}
		t[k].push(t = Object.create(null));
		state.c[state.i++] = state = {
			t: 1,
			d: false,
			i: 0,
			c: Object.create(null)
		};
	}
	if (state.d) return null;
	state.d = true;
	if (type === 1) t = hasOwn ? t[k] : t[k] = Object.create(null);
	else if (type === 0 && hasOwn) return null;
	return [
		k,
		t,
		state.c
	];
}
function validateTablePeek(ctx, peek, ptr) {
	if (peek === null || ctx.uk === 2) TomlError.x(peek === null ? "trying to redefine an already defined table or value" : "document contains an unsafe property", ctx, ptr);
}
function parse(toml, options = {}) {
	let ctx = {
		s: toml,
		p: 0,
		d: options.maxDepth ?? 1e3,
		bi: options.integersAsBigInt ?? false,
		ld: options.useLegacyDate ?? true,
		uk: options.unsafeKeyBehaviour === "throw" ? 2 : options.unsafeKeyBehaviour === "drop" ? 1 : 0
	};
	let res = Object.create(null);
	let meta = Object.create(null);
	let tmp;
	let skipping = false;
	let tbl = res;
	let m = meta;
	if (toml.charCodeAt(0) === 65279) ctx.p++;
	skipVoid(ctx);
	while (ctx.p < toml.length) {
		if (toml.charCodeAt(ctx.p) === 91) {
			let isTableArray = toml.charCodeAt(++ctx.p) === 91;
			tmp = ctx.p += +isTableArray;
			skipping = false;
			let k = parseKey(ctx, 93);
			if (isTableArray) {
				if (toml.charCodeAt(ctx.p) !== 93) TomlError.x("expected end of table array declaration", ctx);
				ctx.p++;
			}
			let p = peekTable(ctx, k, res, meta, isTableArray ? 2 : 1);
			if (!p) {
				validateTablePeek(ctx, p, tmp);
				skipping = true;
			} else {
				m = p[2];
				tbl = p[1];
			}
		} else {
			tmp = ctx.p;
			let p = peekTable(ctx, parseKey(ctx), tbl, m, 0);
			if (!p && !skipping) validateTablePeek(ctx, p, tmp);
			skipVoid(ctx, true, true);
			let v = extractValue(ctx, void 0);
			if (p && !skipping) p[1][p[0]] = v;
		}
		skipVoid(ctx, true);
		if (ctx.p < toml.length && (tmp = toml.charCodeAt(ctx.p)) !== 10 && (tmp !== 13 || toml.charCodeAt(ctx.p + 1) !== 10)) TomlError.x("each key-value declaration must be followed by an end-of-line", ctx);
		skipVoid(ctx);
	}
	return res;
}
"".isWellFormed;
const DEFAULT_CONFIG = {
	lang: void 0,
	message: void 0,
	abortEarly: void 0,
	abortPipeEarly: void 0
};
function getGlobalConfig(config$1) {
	if (!config$1 && true) return DEFAULT_CONFIG;
	return {
		lang: config$1?.lang ?? void 0,
		message: config$1?.message,
		abortEarly: config$1?.abortEarly ?? void 0,
		abortPipeEarly: config$1?.abortPipeEarly ?? void 0
	};
}
function _stringify(input) {
	const type = typeof input;
	if (type === "string") return `"${input}"`;
	if (type === "number" || type === "bigint" || type === "boolean") return `${input}`;
	if (type === "object" || type === "function") return (input && Object.getPrototypeOf(input)?.constructor?.name) ?? "null";
	return type;
}
function _addIssue(context, label, dataset, config$1, other) {
	const input = other && "input" in other ? other.input : dataset.value;
	const expected = other?.expected ?? context.expects ?? null;
	const received = other?.received ?? _stringify(input);
	const issue = {
		kind: context.kind,
		type: context.type,
		input,
		expected,
		received,
		message: `Invalid ${label}: ${expected ? `Expected ${expected} but r` : "R"}eceived ${received}`,
		requirement: context.requirement,
		path: other?.path,
		issues: other?.issues,
		lang: config$1.lang,
		abortEarly: config$1.abortEarly,
		abortPipeEarly: config$1.abortPipeEarly
	};
	const isSchema = context.kind === "schema";
	const message$1 = other?.message ?? context.message ?? (context.reference, issue.lang, void 0) ?? (isSchema ? (issue.lang, void 0) : null) ?? config$1.message ?? (issue.lang, void 0);
	if (message$1 !== void 0) issue.message = typeof message$1 === "function" ? message$1(issue) : message$1;
	if (isSchema) dataset.typed = false;
	if (dataset.issues) dataset.issues.push(issue);
	else dataset.issues = [issue];
}
function _isSameValueZero(value1, value2) {
	return value1 === value2 || Number.isNaN(value1) && Number.isNaN(value2);
}
function _isValidObjectKey(object$1, key) {
	return Object.prototype.hasOwnProperty.call(object$1, key) && key !== "__proto__" && key !== "prototype" && key !== "constructor";
}
function _joinExpects(values$1, separator) {
	const list = [...new Set(values$1)];
	if (list.length > 1) return `(${list.join(` ${separator} `)})`;
	return list[0] ?? "never";
}
function _standardSchema(schema) {
	schema["~standard"] = {
		version: 1,
		vendor: "valibot",
		validate: (value$1) => schema["~run"]({ value: value$1 }, getGlobalConfig())
	};
	return schema;
}
function getDotPath(issue) {
	if (issue.path) {
		let key = "";
		let separator = "";
		for (const item of issue.path) if (typeof item.key === "string" || typeof item.key === "number") {
			key += `${separator}${item.key}`;
			separator = ".";
		} else return null;
		return key;
	}
	return null;
}
function check$2(requirement, message$1) {
	return {
		kind: "validation",
		type: "check",
		reference: check$2,
		async: false,
		expects: null,
		requirement,
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && !this.requirement(dataset.value)) _addIssue(this, "input", dataset, config$1);
			return dataset;
		}
	};
}
function nonEmpty(message$1) {
	return {
		kind: "validation",
		type: "non_empty",
		reference: nonEmpty,
		async: false,
		expects: "!0",
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && dataset.value.length === 0) _addIssue(this, "length", dataset, config$1, { received: "0" });
			return dataset;
		}
	};
}
function parseJson(config$1, message$1) {
	return {
		kind: "transformation",
		type: "parse_json",
		reference: parseJson,
		config: config$1,
		message: message$1,
		async: false,
		"~run"(dataset, config$2) {
			try {
				dataset.value = JSON.parse(dataset.value, this.config?.reviver);
			} catch (error) {
				if (error instanceof Error) {
					_addIssue(this, "JSON", dataset, config$2, { received: `"${error.message}"` });
					dataset.typed = false;
				} else throw error;
			}
			return dataset;
		}
	};
}
function regex(requirement, message$1) {
	return {
		kind: "validation",
		type: "regex",
		reference: regex,
		async: false,
		expects: `${requirement}`,
		requirement,
		message: message$1,
		"~run"(dataset, config$1) {
			if (dataset.typed && !this.requirement.test(dataset.value)) _addIssue(this, "format", dataset, config$1);
			return dataset;
		}
	};
}
function trim() {
	return {
		kind: "transformation",
		type: "trim",
		reference: trim,
		async: false,
		"~run"(dataset) {
			dataset.value = dataset.value.trim();
			return dataset;
		}
	};
}
function getFallback(schema, dataset, config$1) {
	return typeof schema.fallback === "function" ? schema.fallback(dataset, config$1) : schema.fallback;
}
function getDefault(schema, dataset, config$1) {
	return typeof schema.default === "function" ? schema.default(dataset, config$1) : schema.default;
}
function array(item, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "array",
		reference: array,
		expects: "Array",
		async: false,
		item,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (Array.isArray(input)) {
				dataset.typed = true;
				dataset.value = [];
				for (let key = 0; key < input.length; key++) {
					const value$1 = input[key];
					const itemDataset = this.item["~run"]({ value: value$1 }, config$1);
					if (itemDataset.issues) {
						const pathItem = {
							type: "array",
							origin: "value",
							input,
							key,
							value: value$1
						};
						for (const issue of itemDataset.issues) {
							if (issue.path) issue.path.unshift(pathItem);
							else issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = itemDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					if (!itemDataset.typed) dataset.typed = false;
					dataset.value.push(itemDataset.value);
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function boolean(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "boolean",
		reference: boolean,
		expects: "boolean",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "boolean") dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function literal(literal_, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "literal",
		reference: literal,
		expects: _stringify(literal_),
		async: false,
		literal: literal_,
		message: message$1,
		"~run"(dataset, config$1) {
			if (_isSameValueZero(dataset.value, this.literal)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function looseObject(entries$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "loose_object",
		reference: looseObject,
		expects: "Object",
		async: false,
		entries: entries$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const key in this.entries) {
					const valueSchema = this.entries[key];
					const isKeyPresent = key in input;
					if (isKeyPresent || (valueSchema.type === "exact_optional" || valueSchema.type === "optional" || valueSchema.type === "nullish") && valueSchema.default !== void 0) {
						const value$1 = isKeyPresent ? input[key] : getDefault(valueSchema);
						const valueDataset = valueSchema["~run"]({ value: value$1 }, config$1);
						if (valueDataset.issues) {
							const pathItem = {
								type: "object",
								origin: "value",
								input,
								key,
								value: value$1
							};
							for (const issue of valueDataset.issues) {
								if (issue.path) issue.path.unshift(pathItem);
								else issue.path = [pathItem];
								dataset.issues?.push(issue);
							}
							if (!dataset.issues) dataset.issues = valueDataset.issues;
							if (config$1.abortEarly) {
								dataset.typed = false;
								break;
							}
						}
						if (!valueDataset.typed) dataset.typed = false;
						dataset.value[key] = valueDataset.value;
					} else if (valueSchema.fallback !== void 0) dataset.value[key] = getFallback(valueSchema);
					else if (valueSchema.type !== "exact_optional" && valueSchema.type !== "optional" && valueSchema.type !== "nullish") {
						_addIssue(this, "key", dataset, config$1, {
							input: void 0,
							expected: `"${key}"`,
							path: [{
								type: "object",
								origin: "key",
								input,
								key,
								value: input[key]
							}]
						});
						if (config$1.abortEarly) break;
					}
				}
				if (!dataset.issues || !config$1.abortEarly) {
					for (const key in input) if (_isValidObjectKey(input, key) && !Object.prototype.hasOwnProperty.call(this.entries, key)) dataset.value[key] = input[key];
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function nullish(wrapped, default_) {
	return _standardSchema({
		kind: "schema",
		type: "nullish",
		reference: nullish,
		expects: `(${wrapped.expects} | null | undefined)`,
		async: false,
		wrapped,
		default: default_,
		"~run"(dataset, config$1) {
			if (dataset.value === null || dataset.value === void 0) {
				if (this.default !== void 0) dataset.value = getDefault(this, dataset, config$1);
				if (dataset.value === null || dataset.value === void 0) {
					dataset.typed = true;
					return dataset;
				}
			}
			return this.wrapped["~run"](dataset, config$1);
		}
	});
}
function number(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "number",
		reference: number,
		expects: "number",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "number" && !isNaN(dataset.value)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function object(entries$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "object",
		reference: object,
		expects: "Object",
		async: false,
		entries: entries$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const key in this.entries) {
					const valueSchema = this.entries[key];
					const isKeyPresent = key in input;
					if (isKeyPresent || (valueSchema.type === "exact_optional" || valueSchema.type === "optional" || valueSchema.type === "nullish") && valueSchema.default !== void 0) {
						const value$1 = isKeyPresent ? input[key] : getDefault(valueSchema);
						const valueDataset = valueSchema["~run"]({ value: value$1 }, config$1);
						if (valueDataset.issues) {
							const pathItem = {
								type: "object",
								origin: "value",
								input,
								key,
								value: value$1
							};
							for (const issue of valueDataset.issues) {
								if (issue.path) issue.path.unshift(pathItem);
								else issue.path = [pathItem];
								dataset.issues?.push(issue);
							}
							if (!dataset.issues) dataset.issues = valueDataset.issues;
							if (config$1.abortEarly) {
								dataset.typed = false;
								break;
							}
						}
						if (!valueDataset.typed) dataset.typed = false;
						dataset.value[key] = valueDataset.value;
					} else if (valueSchema.fallback !== void 0) dataset.value[key] = getFallback(valueSchema);
					else if (valueSchema.type !== "exact_optional" && valueSchema.type !== "optional" && valueSchema.type !== "nullish") {
						_addIssue(this, "key", dataset, config$1, {
							input: void 0,
							expected: `"${key}"`,
							path: [{
								type: "object",
								origin: "key",
								input,
								key,
								value: input[key]
							}]
						});
						if (config$1.abortEarly) break;
					}
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function optional(wrapped, default_) {
	return _standardSchema({
		kind: "schema",
		type: "optional",
		reference: optional,
		expects: `(${wrapped.expects} | undefined)`,
		async: false,
		wrapped,
		default: default_,
		"~run"(dataset, config$1) {
			if (dataset.value === void 0) {
				if (this.default !== void 0) dataset.value = getDefault(this, dataset, config$1);
				if (dataset.value === void 0) {
					dataset.typed = true;
					return dataset;
				}
			}
			return this.wrapped["~run"](dataset, config$1);
		}
	});
}
function picklist(options, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "picklist",
		reference: picklist,
		expects: _joinExpects(options.map(_stringify), "|"),
		async: false,
		options,
		message: message$1,
		"~run"(dataset, config$1) {
			if (this.options.includes(dataset.value)) dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function record(key, value$1, message$1) {
	return _standardSchema({
		kind: "schema",
		type: "record",
		reference: record,
		expects: "Object",
		async: false,
		key,
		value: value$1,
		message: message$1,
		"~run"(dataset, config$1) {
			const input = dataset.value;
			if (input && typeof input === "object") {
				dataset.typed = true;
				dataset.value = {};
				for (const entryKey in input) if (_isValidObjectKey(input, entryKey)) {
					const entryValue = input[entryKey];
					const keyDataset = this.key["~run"]({ value: entryKey }, config$1);
					if (keyDataset.issues) {
						const pathItem = {
							type: "object",
							origin: "key",
							input,
							key: entryKey,
							value: entryValue
						};
						for (const issue of keyDataset.issues) {
							issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = keyDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					const valueDataset = this.value["~run"]({ value: entryValue }, config$1);
					if (valueDataset.issues) {
						const pathItem = {
							type: "object",
							origin: "value",
							input,
							key: entryKey,
							value: entryValue
						};
						for (const issue of valueDataset.issues) {
							if (issue.path) issue.path.unshift(pathItem);
							else issue.path = [pathItem];
							dataset.issues?.push(issue);
						}
						if (!dataset.issues) dataset.issues = valueDataset.issues;
						if (config$1.abortEarly) {
							dataset.typed = false;
							break;
						}
					}
					if (!keyDataset.typed || !valueDataset.typed) dataset.typed = false;
					if (keyDataset.typed) dataset.value[keyDataset.value] = valueDataset.value;
				}
			} else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function string(message$1) {
	return _standardSchema({
		kind: "schema",
		type: "string",
		reference: string,
		expects: "string",
		async: false,
		message: message$1,
		"~run"(dataset, config$1) {
			if (typeof dataset.value === "string") dataset.typed = true;
			else _addIssue(this, "type", dataset, config$1);
			return dataset;
		}
	});
}
function unknown() {
	return _standardSchema({
		kind: "schema",
		type: "unknown",
		reference: unknown,
		expects: "unknown",
		async: false,
		"~run"(dataset) {
			dataset.typed = true;
			return dataset;
		}
	});
}
function pipe(...pipe$1) {
	return _standardSchema({
		...pipe$1[0],
		pipe: pipe$1,
		"~run"(dataset, config$1) {
			for (const item of pipe$1) if (item.kind !== "metadata") {
				if (dataset.issues && (item.kind === "schema" || item.kind === "transformation")) {
					dataset.typed = false;
					break;
				}
				if (!dataset.issues || !config$1.abortEarly && !config$1.abortPipeEarly) dataset = item["~run"](dataset, config$1);
			}
			return dataset;
		}
	});
}
function safeParse(schema, input, config$1) {
	const dataset = schema["~run"]({ value: input }, getGlobalConfig(config$1));
	return {
		typed: dataset.typed,
		success: !dataset.issues,
		output: dataset.value,
		issues: dataset.issues
	};
}
// src/config.ts
const text = pipe(string("must be a string"), trim(), nonEmpty("must not be empty"));
const listOf = (item) => array(item, "must be a list");
const tableOf = (value, shape) => pipe(unknown(), check$2((given) => !Array.isArray(given), `must be a table from ${shape}`), record(text, value, `must be a table from ${shape}`));
const dotted = (example) => pipe(text, regex(/^[^.]+\.[^.]+$/, `must be an app label, a dot and a name, such as "${example}"`));
const severity = pipe(text, picklist([
	"error",
	"warning",
	"note",
	"off"
], "must be \"error\", \"warning\", \"note\" or \"off\""));
const KEYS = {
	exclude: optional(listOf(text), []),
	apps: optional(tableOf(text, "labels to folders"), {}),
	deployed: optional(listOf(text), []),
	ignore: optional(listOf(text), []),
	"large-tables": optional(listOf(dotted("shop.Product")), []),
	order: optional(listOf(listOf(dotted("shop.0003_change"))), []),
	rules: optional(tableOf(severity, "rules to severities"), {})
};
const CONFIG_KEYS = Object.keys(KEYS);
function configPaths(folder) {
	const here = [joinPath(folder, "oneleaf.toml"), joinPath(folder, "pyproject.toml")];
	return folder ? [...here, ...configPaths(folderOf(folder))] : here;
}
function readConfig(tree, folder) {
	for (const path of configPaths(folder)) {
		const bytes = tree.read(path);
		const table = bytes && oneleafTable(path, bytes);
		if (table !== void 0) return {
			root: folderOf(path),
			path,
			...validate(path, table)
		};
	}
	return {
		root: "",
		...validate("", {})
	};
}
function oneleafTable(path, bytes) {
	const shared = path.endsWith("pyproject.toml");
	const encoding = bytes[0] === 255 ? "utf-16le" : bytes[0] === 254 ? "utf-16be" : "utf-8";
	const source = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
	if (shared && !source.includes("oneleaf")) return void 0;
	try {
		const document = parse(source);
		const nested = safeParse(object({ tool: object({ oneleaf: unknown() }) }), document);
		if (nested.success) return nested.output.tool.oneleaf;
		return shared ? void 0 : document;
	} catch (error) {
		if (!(error instanceof TomlError)) throw error;
		const cause = error.message.split("\n")[0]?.replace(/^Invalid TOML document: /, "");
		throw new UserError(`${path}:${error.line} is not valid TOML: ${cause}.`, "Correct that line and run again.");
	}
}
function validate(path, table) {
	const parsed = safeParse(looseObject(KEYS, "must be a table"), table);
	if (!parsed.success) {
		const [issue] = parsed.issues;
		throw new UserError(`${path}: \`${getDotPath(issue) ?? "tool.oneleaf"}\` ${issue.message}, but is ${issue.received}.`, "Correct the value. docs/configuration.md has an example of each key.");
	}
	const { exclude, apps, deployed, ignore, order, rules, "large-tables": largeTables } = parsed.output;
	rejectUnknown(path, "key", Object.keys(parsed.output), CONFIG_KEYS);
	rejectUnknown(path, "rule", Object.keys(rules), Object.keys(RULES));
	return {
		exclude,
		apps,
		deployed,
		ignore,
		largeTables,
		order,
		rules
	};
}
function rejectUnknown(path, kind, given, valid) {
	const unknown = given.find((name) => !valid.includes(name));
	if (unknown === void 0) return;
	throw new UserError(`${path}: \`${unknown}\` is not a ${kind} of oneleaf.`, `Did you mean \`${(0, import_fastest_levenshtein.closest)(unknown, valid)}\`?`);
}
// src/django/apps.ts
var Apps = class {
	all;
	#byLabel;
	#settings;
	#resolved = new Map();
	constructor(all, settings = []) {
		this.all = all;
		this.#byLabel = groupBy(all, (app) => app.label);
		this.#settings = groupBy(settings, (setting) => setting.name);
	}
	resolve(label, from) {
		if (label === from.label) return from;
		const candidates = this.#byLabel.get(label);
		if (!candidates || candidates.length === 1) return candidates?.[0];
		return remember(remember(this.#resolved, from, () => new Map()), label, () => nearest(from.path, candidates, (app) => app.path));
	}
	modelOfSetting(name, from) {
		return nearest(from.path, this.#settings.get(name) ?? [], ({ path }) => path)?.model ?? (name === "AUTH_USER_MODEL" ? "auth.User" : void 0);
	}
	labelOfSwappable({ setting, label }, from) {
		return setting && this.modelOfSetting(setting, from)?.split(".")[0] || label;
	}
};
// src/django/project.ts
const NOTHING = Buffer.alloc(0);
var Project = class {
	apps;
	#byFolder;
	#read = new Map();
	constructor(apps, settings, moved = new Map()) {
		const live = apps.filter((app) => !moved.has(app.path));
		this.apps = new Apps(live, settings);
		this.#byFolder = new Map([...live.map((app) => [app.path, app]), ...moved]);
	}
	appOf(path) {
		const app = this.#byFolder.get(folderOf(path));
		return app && isMigrationFile(path) ? app : void 0;
	}
	migrationsIn(tree) {
		const migrations = [];
		for (const path of tree.entries.keys()) {
			const app = this.appOf(path);
			if (app) migrations.push(this.migration(app, path, tree.read(path)));
		}
		return migrations;
	}
	migration(app, path, bytes) {
		const known = this.#read.get(path)?.find(({ file }) => file.bytes === (bytes ?? NOTHING));
		if (known) return known;
		const read = readMigration(app, path, bytes ?? NOTHING);
		const migration = bytes ? read : {
			...read,
			unreadable: {
				cause: "is a symbolic link, which is never followed",
				line: 1
			}
		};
		append(this.#read, path, migration);
		return migration;
	}
};
// src/rebase/sides.ts
function tellSides(baseName, project, trees, changedPaths) {
	const atBase = project.migrationsIn(trees.base);
	const kept = new Map(atBase.map((migration) => [keyOf(migration), migration]));
	const own = [];
	const changed = [];
	const touched = groupBy(changedPaths.flatMap((path) => {
		const app = project.appOf(path);
		return app ? [{
			app,
			path,
			key: keyOf({
				app,
				name: nameOfFile(path)
			})
		}] : [];
	}), ({ key }) => key);
	for (const [key, places] of touched) {
		const versionIn = (tree) => {
			const place = places.find(({ path }) => tree.entries.has(path));
			return place && project.migration(place.app, place.path, tree.read(place.path));
		};
		const [before, after] = [versionIn(trees.fork), versionIn(trees.head)];
		if (!before) {
			if (after && after.file !== kept.get(key)?.file) own.push(after);
		} else if (kept.has(key)) {
			if (after?.file !== before.file) changed.push({
				before,
				after
			});
			const merged = after && (versionIn(trees.merged) ?? after);
			if (merged) kept.set(key, merged);
			else kept.delete(key);
		}
	}
	return {
		baseName,
		project,
		trees,
		changedPaths,
		base: new Graph(atBase, project.apps),
		kept: [...kept.values()],
		own: own.sort(compareMigrations),
		changed
	};
}
function movedApps(apps, { fork, base, head }) {
	const moved = new Map();
	for (const namesakes of groupBy(apps, (app) => app.label).values()) {
		if (namesakes.length < 2) continue;
		for (const from of namesakes) {
			const names = [...fork.entries.keys()].filter((path) => folderOf(path) === from.path && isMigrationFile(path)).map(nameOfFile);
			const holds = (tree, app) => names.some((name) => tree.entries.has(pathFor(app, name)));
			const to = namesakes.find((app) => !holds(fork, app) && [base, head].some((side) => holds(side, app) && !holds(side, from)));
			if (to) moved.set(from.path, to);
		}
	}
	return moved;
}
// src/rebase/trees.ts
function mergeTrees(fork, base, head) {
	const merge = {
		entries: new Map(base.entries),
		changedPaths: [],
		contested: []
	};
	const take = (ours, path) => {
		const original = fork.entries.get(path);
		if (sameEntry(ours, original)) return;
		const theirs = base.entries.get(path);
		if (sameEntry(ours, theirs)) return;
		merge.changedPaths.push(path);
		if (!sameEntry(theirs, original)) merge.contested.push(path);
		setEntry(merge.entries, path, ours);
	};
	head.entries.forEach(take);
	for (const path of fork.entries.keys()) if (!head.entries.has(path)) take(void 0, path);
	merge.changedPaths.sort();
	return merge;
}
function uniteMergeBases(mergeBases, base, head) {
	const united = new Map();
	for (const { entries } of mergeBases) for (const [path, entry] of entries) {
		const known = united.get(path);
		const kept = (version) => [head, base].some((side) => sameEntry(version, side.entries.get(path)));
		if (!known || !kept(known) && kept(entry)) united.set(path, entry);
	}
	return united;
}
// src/django/labels.ts
const DJANGO_LABELS = new Set([
	"admin",
	"auth",
	"contenttypes",
	"flatpages",
	"redirects",
	"sessions",
	"sites"
]);
function labelFiles(folder) {
	return ["apps.py", "__init__.py"].map((name) => joinPath(folderOf(folder), name));
}
function declaredLabels(tree, folder) {
	const packageName = baseName(folderOf(folder));
	const declared = labelFiles(folder).flatMap((path) => {
		const bytes = tree.read(path);
		if (!bytes?.includes("label")) return [];
		return [...statementsInScope(PythonFile.of(bytes).module.body)].flatMap((statement) => {
			const label = statement.kind === "class" && stringValue(assignedValue(statement.body, "label"));
			if (!label || !/^[\w\u0080-\uffff]+$/.test(label)) return [];
			const name = stringValue(assignedValue(statement.body, "name"));
			return [{
				label,
				rank: name === void 0 ? 1 : name.split(".").at(-1) === packageName ? 0 : 2
			}];
		});
	});
	const labels = (ranks) => ranks.flatMap((rank) => declared.filter((entry) => entry.rank === rank).map((entry) => entry.label));
	return [
		...labels([0, 1]),
		packageName,
		...labels([2])
	];
}
function settleLabel(tree, files, declared, heldElsewhere) {
	const names = new Set(files.map(nameOfFile));
	const votes = new Map();
	for (const path of files) {
		const bytes = tree.read(path);
		if (!bytes) continue;
		const { dependencies, replaces } = readHeader(PythonFile.of(bytes));
		for (const { label, name } of [...dependencies, ...replaces]) {
			if (!names.has(name) || name === nameOfFile(path)) continue;
			if (label === declared[0]) return label;
			const foreign = DJANGO_LABELS.has(label) || heldElsewhere(label, name) || name > nameOfFile(path);
			if (declared.includes(label) || !foreign) votes.set(label, (votes.get(label) ?? 0) + 1);
		}
	}
	const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
	return declared.find((label) => votes.has(label)) ?? winner?.[0] ?? declared[0] ?? "";
}
// src/django/settings.ts
const SETTINGS_FILE = /(?:settings[^/]*(?:\/[^/]+){0,2}|(?:^|\/)(?:conf|config|configs)\/[^/]+)\.py$/i;
const MODEL_SETTING = /^[ \t]*([A-Z][A-Z\d_]*_MODEL)[ \t]*(?::[^=\n]*)?=[ \t]*["'](\w+\.\w+)["']/gm;
function isSettingsFile(path) {
	return SETTINGS_FILE.test(path);
}
function readSettings(tree, paths) {
	const models = [];
	const modules = [];
	for (const path of paths.toSorted((a, b) => Number(/test/i.test(a)) - Number(/test/i.test(b)))) {
		const bytes = tree.read(path);
		if (!bytes) continue;
		const file = PythonFile.of(bytes);
		for (const [, name = "", model = ""] of [...file.text.matchAll(MODEL_SETTING)].reverse()) models.push({
			path,
			name,
			model
		});
		if (!file.text.includes("MIGRATION_MODULES")) continue;
		for (const node of walk(file.module.body)) for (const [label, value] of moduleEntries(node)) {
			const module = stringValue(value);
			if (label && module) modules.push({
				path,
				label,
				module
			});
		}
	}
	return {
		models,
		modules
	};
}
function isTheSetting(expression) {
	return /(^|\.)MIGRATION_MODULES$/.test(dottedName(expression) ?? "");
}
function moduleEntries(node) {
	if (node.kind === "assign") return node.targets.flatMap((target) => {
		if (target.kind === "subscript" && isTheSetting(target.object)) return [[stringValue(target.indexes[0]), node.value]];
		return isTheSetting(target) ? literalEntries(node.value) : [];
	});
	if (node.kind !== "call") return [];
	if (node.callee.kind === "attribute" && isTheSetting(node.callee.object)) return node.callee.name === "setdefault" ? [[stringValue(node.args[0]), node.args[1]]] : literalEntries(node);
	return node.keywords.flatMap(({ name, value }) => name === "MIGRATION_MODULES" ? literalEntries(value) : []);
}
function literalEntries(value) {
	return [...walk([value])].flatMap((node) => {
		if (node.kind === "dict") return node.entries.map((entry) => [stringValue(entry.key), entry.value]);
		return node.kind === "call" && /(^dict|\.update)$/.test(dottedName(node.callee) ?? "") ? node.keywords.map((keyword) => [keyword.name, keyword.value]) : [];
	});
}
// src/django/discovery.ts
const MIGRATION_CLASS = /^class\s+Migration\b/m;
const DJANGO_IMPORT = /^\s*(from|import)\s+django\b/m;
var Discovery = class {
	tree;
	within;
	#packages = new Map();
	#settingsFiles = [];
	#markerFiles = [];
	constructor(tree, within) {
		this.tree = tree;
		this.within = within;
		for (const path of tree.entries.keys()) if (!path.endsWith(".py")) {
			if (isMarkerFile(path) && !isInstalled(path)) this.#markerFiles.push(path);
		} else if (isWithin(path, within) && !isInstalled(path)) {
			const folder = folderOf(path);
			if (isMigrationFile(path)) append(this.#packages, folder, path);
			if (!folder.endsWith("migrations") && isSettingsFile(path)) this.#settingsFiles.push(path);
		}
		for (const folder of this.#packages.keys()) if (!tree.entries.has(joinPath(folder, "__init__.py"))) this.#packages.delete(folder);
	}
	likelyFiles() {
		return [
			...this.#settingsFiles,
			...this.#markerFiles,
			...this.filesOf(this.usualFolders())
		];
	}
	furtherFiles(config) {
		return this.filesOf([...this.namedFolders(config).keys()]);
	}
	find(config) {
		const named = this.namedFolders(config);
		const patterns = config.exclude.map((pattern) => pattern.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
		const excluded = (0, import_posix.default)(patterns.filter(Boolean).flatMap((pattern) => [pattern, `${pattern}/**`]), { dot: true });
		const folders = [...new Set([...named.keys(), ...this.usualFolders()])].filter((folder) => isWithin(folder, config.root) && !excluded(config.root ? folder.slice(config.root.length + 1) : folder)).filter((folder) => named.has(folder) || this.holdsDjangoMigration(folder)).map((path) => ({
			path,
			declared: named.has(path) ? [named.get(path) ?? ""] : declaredLabels(this.tree, path)
		}));
		const apps = folders.map(({ path, declared }) => {
			const heldElsewhere = (label, name) => folders.some((other) => other.declared[0] === label && this.tree.entries.has(pathFor({
				label,
				path: other.path
			}, name)));
			return {
				path,
				label: named.get(path) ?? settleLabel(this.tree, this.#packages.get(path) ?? [], declared, heldElsewhere)
			};
		});
		const superseded = (app) => !named.has(app.path) && [...named].some(([path, label]) => label === app.label && folderOf(path) === folderOf(app.path) && !/test/i.test(baseName(path)));
		return {
			apps: apps.filter((app) => !superseded(app)).sort(compareApps),
			settings: readSettings(this.tree, this.#settingsFiles).models
		};
	}
	usualFolders() {
		return [...this.#packages.keys()].filter((folder) => baseName(folder) === "migrations");
	}
	filesOf(folders) {
		return folders.flatMap((folder) => [...this.#packages.get(folder) ?? [], ...labelFiles(folder)]);
	}
	namedFolders(config) {
		const named = new Map();
		for (const { path, label, module } of readSettings(this.tree, this.#settingsFiles).modules) {
			const suffix = `/${module.replaceAll(".", "/")}`;
			const folder = nearest(path, [...this.#packages.keys()].filter((folder) => `/${folder}`.endsWith(suffix)), (match) => match);
			if (folder !== void 0 && !named.has(folder)) named.set(folder, label);
		}
		for (const [label, given] of Object.entries(config.apps)) {
			const folder = joinPath(config.root, given.replaceAll("\\", "/").replace(/^\.?\/|\/$/g, ""));
			if (this.#packages.has(folder)) named.set(folder, label);
			else if (isWithin(folder, this.within) && !this.tree.entries.has(joinPath(folder, "__init__.py"))) throw new UserError(`${config.path}: \`apps\` gives \`${given}\` for \`${label}\`, but that folder has no __init__.py.`, "Name the app's migrations folder, relative to the configuration file.");
		}
		return named;
	}
	holdsDjangoMigration(folder) {
		return (this.#packages.get(folder) ?? []).some((path) => {
			const text = this.tree.read(path)?.toString("latin1").replace(/^\xef\xbb\xbf/, "") ?? "";
			return MIGRATION_CLASS.test(text) && DJANGO_IMPORT.test(text);
		});
	}
};
// src/commands/load-project.ts
async function discover({ objects }, tree, { folder, confined }, others = [], configure = async (_paths) => readConfig(tree, folder)) {
	const discovery = new Discovery(tree, confined ? folder : "");
	const paths = [...configPaths(folder), ...discovery.likelyFiles()];
	await objects.load([tree, ...others], paths);
	const config = await configure(paths);
	await objects.load([tree, ...others], await parsingIfNeeded(() => discovery.furtherFiles(config)));
	return {
		config,
		...await parsingIfNeeded(() => discovery.find(config))
	};
}
async function loadProject(repository, tree, scope) {
	const [{ config, apps, settings }] = await Promise.all([discover(repository, tree, scope), loadParser()]);
	return {
		config,
		project: new Project(apps, settings)
	};
}
// src/commands/untangle.ts
async function untangle(repository, fork, commit, { tree, unmerged, incoming, operation }) {
	const { objects } = repository;
	const candidates = [...unmerged].filter(([path]) => isMarkerFile(path) || path.endsWith(".py"));
	if (candidates.length === 0) return {
		fork,
		head: tree,
		paths: new Set()
	};
	const [ourTree, theirTree] = await Promise.all([objects.tree(commit), incoming ? objects.tree(incoming) : void 0]);
	const version = (path, staged, side) => staged && {
		path,
		entry: side?.entries.get(path) ?? staged,
		tree: side
	};
	const stopped = candidates.map(([path, { original, ours, theirs }]) => ({
		path,
		original,
		ours: version(path, ours, ourTree),
		theirs: version(path, theirs, theirTree)
	}));
	await objects.loadIds(stopped.flatMap(({ path, original, ours, theirs }) => [
		tree.entries.get(path),
		original,
		ours?.entry,
		theirs?.entry
	].flatMap((entry) => entry && entry.mode !== "120000" ? [entry.id] : [])));
	await loadParser();
	const mixed = stopped.filter(({ path }) => {
		const text = tree.read(path)?.toString("latin1") ?? "";
		return /^<{7,} /m.test(text) && (isMarkerFile(path) || MIGRATION_CLASS.test(text));
	});
	const [forkEntries, headEntries, paths] = [
		new Map(fork.entries),
		new Map(tree.entries),
		new Set()
	];
	const settle = (path, entry) => {
		setEntry(headEntries, path, entry);
		paths.add(path);
	};
	const givesWay = (original, versions) => versions.find((each) => isRenumbering(objects.blob(original.id), objects.blob(each.entry.id), each));
	for (const { path, original, ours, theirs } of mixed) {
		const onBase = fork.entries.get(path);
		const [oursIsBase, theirsIsBase] = [sameEntry(ours?.entry, onBase), sameEntry(theirs?.entry, onBase)];
		if (!ours || !theirs) {
			if (!original || isMarkerFile(path)) settle(path, (ours ?? theirs)?.entry);
		} else if (isMarkerFile(path) || !original && (oursIsBase || theirsIsBase)) {
			settle(path, (oursIsBase || operation === "rebase" && !theirsIsBase ? theirs : ours).entry);
			setEntry(forkEntries, path, original);
		} else if (original && !onBase) {
			const loser = givesWay(original, [ours, theirs]);
			if (loser) settle(path, (loser === ours ? theirs : ours).entry);
		}
	}
	for (const { path, original } of stopped.filter(({ ours, theirs }) => !ours && !theirs)) {
		const copies = mixed.filter((each) => paths.has(each.path) && !(each.ours && each.theirs) && sameButForNumber(each.path, path)).flatMap(({ ours, theirs }) => ours ?? theirs ?? []).sort((a, b) => Number(b.tree === ourTree) - Number(a.tree === ourTree));
		if (!original || tree.entries.has(path)) continue;
		if (copies.length < 2 || copies.some((copy) => fork.entries.has(copy.path))) {
			settle(path, void 0);
			continue;
		}
		const loser = copies.length === 2 ? givesWay(original, copies) : void 0;
		if (loser) for (const gone of [path, loser.path]) settle(gone, void 0);
		else for (const copy of copies) {
			settle(copy.path, tree.entries.get(copy.path));
			paths.delete(copy.path);
		}
	}
	return {
		fork: objects.treeOf(forkEntries),
		head: objects.treeOf(headEntries),
		paths
	};
}
function sameButForNumber(a, b) {
	return folderOf(a) === folderOf(b) && withoutNumber(baseName(a)) === withoutNumber(baseName(b));
}
function isRenumbering(before, after, { path, tree }) {
	if (!before || !after) return false;
	const file = PythonFile.of(after);
	const oldSites = parseHeader(PythonFile.of(before)).sites;
	const undone = parseHeader(file).sites.flatMap(({ literal }, index) => {
		const old = oldSites[index]?.literal.value ?? literal.value;
		const inApp = tree?.entries.has(joinPath(folderOf(path), `${literal.value}.py`));
		return old !== literal.value && (inApp || withoutNumber(old) === withoutNumber(literal.value)) ? file.setString(literal, old) : [];
	});
	return file.edited(undone).equals(before);
}
// src/commands/compare.ts
async function compare(request) {
	const { repository, base, head, scope } = request;
	const { objects } = repository;
	const { untangled, hasBase, ...sources } = await readTrees(request);
	const { entries, changedPaths, contested } = mergeTrees(sources.fork, sources.base, sources.head);
	const trees = {
		...sources,
		merged: objects.treeOf(entries)
	};
	const everySide = Object.values(sources);
	const gitMerge = once(() => repository.merge(head.commit, base.commit));
	if (!hasBase && !repository.remote && changedPaths.some((path) => path.includes("migrations/"))) gitMerge().catch(() => {});
	const searched = withRemovedFiles(trees, changedPaths);
	const configure = async (paths) => {
		const read = new Set(contested.length > 0 ? paths : []);
		const mixed = contested.filter((path) => read.has(path) && isLeftToGit(path, trees, head));
		for (const [path, entry] of mixed.length > 0 ? await cleanlyMerged(repository, await gitMerge(), mixed) : []) {
			entries.set(path, entry);
			searched.set(path, entry);
		}
		const config = readConfig(trees.merged, scope.folder);
		return {
			...config,
			deployed: unique([...config.deployed, ...deployedOnBase(trees.base, scope)])
		};
	};
	const isInert = !changedPaths.some((path) => /\.(py|toml)$/.test(path) || isMarkerFile(path));
	const [{ config, apps, settings }] = await Promise.all([discover(repository, objects.treeOf(searched), scope, everySide, configure), isInert || loadParser()]);
	const project = new Project(apps, settings, movedApps(apps, trees));
	const mayMove = changedPaths.some((path) => project.appOf(path));
	await objects.load(everySide, changedPaths.filter((path) => path.endsWith(".py") || mayMove && mayBeText(path)));
	const sides = await parsingIfNeeded(() => tellSides(base.name, project, trees, changedPaths));
	const union = new Union(sides, await pastOf(request, sides));
	return {
		...request,
		config,
		union,
		hasBase,
		isInert,
		contested,
		untangled,
		gitMerge
	};
}
async function readTrees({ repository, base, head }) {
	const { objects } = repository;
	const { commit, workTree } = head;
	const heads = workTree?.operation === "merge" && workTree.incoming ? [commit, workTree.incoming] : [commit];
	const anchor = workTree ? commit : base.commit;
	const [mergeBases, anchorTree] = await Promise.all([repository.mergeBases(base, heads), objects.tree(anchor)]);
	const [baseTree = anchorTree, committed = anchorTree, ...forks] = await objects.treesNear(anchor, [
		base.commit,
		commit,
		...mergeBases
	]);
	const headTree = workTree?.tree ?? committed;
	const fork = forks.length === 1 && forks[0] ? forks[0] : objects.treeOf(uniteMergeBases(forks, baseTree, headTree));
	const told = workTree ? await untangle(repository, fork, commit, workTree) : {
		fork,
		head: headTree,
		paths: new Set()
	};
	return {
		fork: told.fork,
		base: baseTree,
		head: told.head,
		untangled: told.paths,
		hasBase: mergeBases.includes(base.commit)
	};
}
function withRemovedFiles({ fork, base, merged }, changedPaths) {
	const entries = new Map(merged.entries);
	const packages = [...fork.entries.keys()].filter((path) => path.endsWith("migrations/__init__.py"));
	for (const path of [...changedPaths, ...packages]) {
		const removed = entries.has(path) ? void 0 : base.entries.get(path) ?? fork.entries.get(path);
		if (removed && path.endsWith(".py")) entries.set(path, removed);
	}
	return entries;
}
function isLeftToGit(path, { fork, head }, { workTree }) {
	return fork.entries.has(path) && head.entries.has(path) && !isMarkerFile(path) && !workTree?.dirty.has(path);
}
async function cleanlyMerged({ objects }, merge, paths) {
	const tree = await objects.tree(merge.tree);
	const clean = paths.filter((path) => !merge.conflicts.includes(path));
	await objects.load([tree], clean);
	return [...tree.entries].filter(([path]) => clean.includes(path));
}
function deployedOnBase(base, { folder }) {
	try {
		return readConfig(base, folder).deployed;
	} catch (error) {
		if (error instanceof UserError) return [];
		throw error;
	}
}
async function pastOf({ repository, base, head }, sides) {
	const folders = appsNeedingHistory(sides).map((app) => app.path);
	if (folders.length === 0) return [];
	const earlier = head.workTree ? ["ORIG_HEAD", ...head.workTree.incoming ? [head.workTree.incoming] : []] : [];
	const ofMigrations = (await fileHistory(repository, [
		head.commit,
		base.commit,
		...earlier
	], folders)).filter(({ path }) => sides.project.appOf(path));
	await repository.objects.loadIds(ofMigrations.map(({ id }) => id));
	return ofMigrations.flatMap(({ commit, kind, path, id }) => {
		const app = sides.project.appOf(path);
		return app ? [{
			commit,
			kind,
			migration: sides.project.migration(app, path, repository.objects.blob(id))
		}] : [];
	});
}
// src/commands/merge-result.ts
function contentsAfter(changes, head) {
	const contents = new Map();
	const sourceOf = (change) => change.kind === "rename" ? change.from : change.path;
	for (const change of changes) contents.set(sourceOf(change), null);
	for (const change of changes) {
		if (change.kind === "delete") continue;
		const mode = head.entries.get(sourceOf(change))?.mode ?? "100644";
		contents.set(change.kind === "rename" ? change.to : change.path, {
			bytes: change.after,
			mode
		});
	}
	return contents;
}
function plannedContent({ union, contested }, plan) {
	const { trees, project } = union.sides;
	const changed = contentsAfter(plan.changes, trees.head);
	const editedByBoth = new Set(contested.filter((path) => trees.fork.entries.has(path)));
	return (path) => {
		const marker = plan.markers.get(path);
		if (marker) return {
			bytes: marker,
			mode: trees.merged.entries.get(path)?.mode ?? "100644"
		};
		if (!project.appOf(path) || editedByBoth.has(path)) return void 0;
		if (changed.has(path)) return changed.get(path) ?? trees.base.entries.get(path) ?? null;
		return trees.merged.entries.get(path) ?? null;
	};
}
function unresolvedConflicts(comparison, plan, { conflicts }) {
	const planned = plannedContent(comparison, plan);
	const agreesOnceEdited = (path) => plan.changes.some((change) => change.kind === "edit" && change.path === path && comparison.union.sides.trees.base.read(path)?.equals(change.after));
	return conflicts.filter((path) => planned(path) === void 0 && !agreesOnceEdited(path));
}
// src/commands/check.ts
async function check(request, force = false) {
	const comparison = await compare(request);
	const { repository, config, union, base, head, hasBase } = comparison;
	const { project, trees } = union.sides;
	const adjust = silencer(config, project, trees.head);
	const wanted = (findings) => findings.flatMap((each) => adjust(each) ?? []);
	const options = {
		unmerged: comparison.untangled,
		configPath: config.path,
		isWanted: (each) => Boolean(adjust(each))
	};
	let plan = await parsingIfNeeded(() => planRebase(union, {
		...options,
		deployed: new Set()
	}));
	const deployed = plan.verdict === "not-needed" ? new Set() : await deployedPaths(comparison);
	if (deployed.size > 0) plan = planRebase(union, {
		...options,
		deployed
	});
	const conflicts = plan.verdict === "ready" && !hasBase && !head.workTree?.operation ? unresolvedConflicts(comparison, plan, await comparison.gitMerge()) : [];
	const blocking = [...plan.blocking, ...conflicts.map((path) => gitConflict(path, base.name))];
	const branch = branchOf(comparison, plan);
	const { clashes, findings } = comparison.isInert ? { findings: [] } : await (await Promise.resolve().then(() => require("./examine.js"))).examine(branch, repository.objects, plan.verdict !== "blocked");
	const clashing = wanted(clashes?.findings ?? []);
	const rebase = blocking.length > 0 || hasErrors(clashing) && !force ? "blocked" : plan.verdict;
	const ready = rebase === "ready";
	const remaining = await parsingIfNeeded(() => wanted([...plan.findings, ...findings]));
	return {
		report: {
			rebase,
			findings: sorted([...blocking, ...clashing], rebase === "blocked" ? remaining.flatMap(withoutPlan(base.name)) : remaining),
			plan: ready ? plan.changes : [],
			apps: ready ? plan.apps : plan.apps.map((app) => ({
				...app,
				moves: [],
				after: []
			})),
			whySafe: ready && clashes && !hasErrors(clashes.findings) ? clashes.whySafe : "",
			notChecked: clashes?.notChecked ?? [],
			base,
			head: {
				commit: head.commit,
				hasBase
			},
			checked: {
				apps: project.apps.all.length,
				migrations: union.graph.files.length
			}
		},
		comparison,
		plan,
		branch
	};
}
function withoutPlan(baseName) {
	return (found) => {
		if (found.rule === "stale-reference") return [];
		const help = `Resolve what blocks the rebase, then run ${rebaseCommand(baseName)}.`;
		return [found.help === rebaseHelp(baseName) ? {
			...found,
			help
		} : found];
	};
}
async function deployedPaths({ repository, config, union, base, head }) {
	const { own, trees } = union.sides;
	const paths = own.map(({ path }) => path);
	const matches = (0, import_posix.default)([...config.deployed], {
		dot: true,
		bash: true
	});
	const shared = head.branch !== "" && (matches(head.branch) || await head.isShared());
	const sameBranch = shared && repository.remote === void 0 && head.branch === await repository.branchName(base.name);
	if (shared && !sameBranch) return new Set(paths);
	if (config.deployed.length === 0) return new Set();
	const versions = await versionsAt(repository, (await repository.commitsOfRefs(matches)).filter((commit) => !sameBranch || commit !== head.commit), paths);
	return new Set(paths.filter((path) => {
		const held = versions.get(path) ?? new Set();
		return trees.base.entries.has(path) ? held.has(trees.head.entries.get(path)?.id ?? "") : held.size > 0;
	}));
}
function branchOf({ config, union }, plan) {
	const { baseName, base, changed, trees, changedPaths } = union.sides;
	const pairs = union.own.flatMap((own) => {
		const result = plan.becomes.get(own);
		return result ? [{
			written: union.asWritten(own),
			result
		}] : [];
	});
	const running = pairs.filter(({ result }) => !isSquash(result));
	const order = new Map(running.length > 1 ? partWayOf(plan.graph).forwardsPlan().map((node, index) => [node, index]) : []);
	return {
		baseName,
		config,
		base,
		written: pairs.length > 0 ? union.writtenGraph() : base,
		result: plan.graph,
		added: running.sort((a, b) => (order.get(a.result) ?? 0) - (order.get(b.result) ?? 0)),
		squashes: pairs.map(({ result }) => result).filter(isSquash),
		changed,
		trees,
		changedPaths
	};
}
function gitConflict(path, baseName) {
	return finding("git-conflict", {
		path,
		line: 1
	}, `${quoted(path)} conflicts with ${quoted(baseName)}, and only you can say how to merge it.`, `Run ${quoted(`git merge ${shellWord(baseName)}`)} and resolve this file. Then run ${rebaseCommand(baseName)} before you commit the merge.`);
}
const SEVERITY_ORDER = [
	"error",
	"warning",
	"note"
];
function sorted(causes, others) {
	return uniqueBy([...causes, ...others], ({ rule, path, line, message }) => JSON.stringify([
		rule,
		path,
		line,
		message
	])).sort((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) || Number(causes.includes(b)) - Number(causes.includes(a)) || compareText(a.path, b.path) || a.line - b.line);
}
// node_modules/@simple-git/args-pathspec/dist/index.mjs
const t = new WeakMap();
function c$1(...n) {
	const e = new String(n);
	return t.set(e, n), e;
}
function r(n) {
	return n instanceof String && t.has(n);
}
function o(n) {
	return t.get(n) ?? [];
}
// node_modules/@simple-git/argv-parser/dist/index.mjs
function* M$1(e, t) {
	const n = t === "global";
	for (const a of e) a.isGlobal === n && (yield a);
}
const Y$1 = new Set([
	"--add",
	"--edit",
	"--remove-section",
	"--rename-section",
	"--replace-all",
	"--unset",
	"--unset-all",
	"-e"
]);
const J$1 = new Set([
	"--get",
	"--get-all",
	"--get-color",
	"--get-colorbool",
	"--get-regexp",
	"--get-urlmatch",
	"--list",
	"-l"
]);
const X$1 = new Set([
	"edit",
	"remove-section",
	"rename-section",
	"set",
	"unset"
]);
const Q$1 = new Set([
	"get",
	"get-color",
	"get-colorbool",
	"list"
]);
function Z$1(e, t) {
	for (const { name: a } of M$1(e, "task")) {
		if (Y$1.has(a)) return S$1(!0, t, a === "--rename-section");
		if (J$1.has(a)) return S$1(!1, t);
	}
	const n = t.at(0)?.toLowerCase();
	return n === void 0 ? null : X$1.has(n) ? S$1(!0, t.slice(1), n === "rename-section") : Q$1.has(n) ? S$1(!1, t.slice(1)) : t.length === 1 ? S$1(!1, t) : S$1(!0, t);
}
function S$1(e = !1, t = [], n = !1) {
	const a = t.at(0)?.toLowerCase();
	return a === void 0 ? null : {
		isWrite: e,
		isRead: !e,
		key: a,
		value: t.at(1),
		rename: n
	};
}
function ee$1(e, t) {
	return t.isWrite && t.value !== void 0 ? {
		scope: e,
		key: t.key,
		value: t.value,
		rename: t.rename
	} : {
		key: t.key,
		scope: e
	};
}
function te$1(e) {
	const t = e?.indexOf("=") || -1;
	return !e || t < 0 ? null : {
		key: e.slice(0, t).trim().toLowerCase(),
		value: e.slice(t + 1)
	};
}
function ne$1(e) {
	for (const { name: t } of M$1(e, "task")) switch (t) {
		case "--global": return "global";
		case "--system": return "system";
		case "--worktree": return "worktree";
		case "--local": return "local";
		case "--file":
		case "-f": return "file";
	}
	return "local";
}
function ae$1({ name: e }) {
	if (e === "-c" || e === "--config") return "inline";
	if (e === "--config-env") return "env";
}
function* oe$1(e) {
	for (const t of e) {
		const n = ae$1(t), a = n && te$1(t.value);
		a && (yield {
			...a,
			scope: n
		});
	}
}
function se$1(e, t, n) {
	const a = {
		read: [],
		write: [...oe$1(t)]
	};
	return e === "config" && re$1(a, ne$1(t), Z$1(t, n)), a;
}
function re$1(e, t, n) {
	if (n === null) return;
	const a = ee$1(t, n);
	n.isWrite ? e.write.push(a) : e.read.push(a);
}
const O$1 = {
	short: new Map([
		["C", !0],
		["P", !1],
		["h", !1],
		["p", !1],
		["v", !1],
		["c", !0]
	]),
	long: new Set([
		"attr-source",
		"config-env",
		"exec-path",
		"git-dir",
		"list-cmds",
		"namespace",
		"super-prefix",
		"work-tree"
	])
};
const le$1 = {
	archive: {
		short: new Map([["c", !1]]),
		long: new Set()
	},
	clone: {
		short: new Map([
			["b", !0],
			["c", !0],
			["j", !0],
			["l", !1],
			["n", !1],
			["o", !0],
			["q", !1],
			["s", !1],
			["u", !0]
		]),
		long: new Set([
			"branch",
			"config",
			"jobs",
			"origin",
			"upload-pack",
			"u",
			"template"
		])
	},
	commit: {
		short: new Map([
			["C", !0],
			["F", !0],
			["c", !0],
			["m", !0],
			["t", !0]
		]),
		long: new Set([
			"file",
			"message",
			"reedit-message",
			"reuse-message",
			"template"
		])
	},
	config: {
		short: new Map([
			["e", !1],
			["f", !0],
			["l", !1]
		]),
		long: new Set([
			"blob",
			"comment",
			"default",
			"file",
			"type",
			"value"
		])
	},
	difftool: {
		short: new Map([
			["d", !1],
			["g", !1],
			["h", !1],
			["t", !0],
			["x", !0],
			["y", !1]
		]),
		long: new Set(["extcmd", "tool"])
	},
	fetch: {
		short: new Map(),
		long: new Set(["upload-pack"])
	},
	grep: {
		short: new Map([["c", !1]]),
		long: new Set()
	},
	init: {
		short: new Map(),
		long: new Set(["template"])
	},
	notes: {
		short: new Map([
			["C", !0],
			["F", !0],
			["c", !0],
			["m", !0]
		]),
		long: new Set([
			"file",
			"message",
			"reedit-message",
			"reuse-message"
		])
	},
	pull: {
		short: new Map(),
		long: new Set(["upload-pack"])
	},
	push: {
		short: new Map(),
		long: new Set(["exec", "receive-pack"])
	},
	rebase: {
		short: new Map([
			["X", !0],
			["f", !1],
			["i", !1],
			["k", !1],
			["m", !1],
			["n", !1],
			["q", !1],
			["r", !1],
			["s", !0],
			["v", !1],
			["x", !0]
		]),
		long: new Set([
			"exec",
			"onto",
			"strategy",
			"strategy-option"
		])
	},
	"send-email": {
		short: new Map(),
		long: new Set([
			"cc-cmd",
			"header-cmd",
			"sendmail-cmd",
			"to-cmd"
		])
	},
	switch: {
		short: new Map([["C", !0], ["c", !0]]),
		long: new Set([
			"create",
			"force-create",
			"orphan"
		])
	}
};
const ie$1 = {
	short: new Map(),
	long: new Set()
};
function j$1(e) {
	const t = le$1[e ?? ""] ?? ie$1;
	return {
		short: new Map([["c", !1], ...t.short.entries()]),
		long: t.long
	};
}
function $$1(e, t = O$1) {
	if (e.startsWith("--")) {
		const n = e.indexOf("=");
		if (n > 2) return [{
			name: e.slice(0, n),
			value: e.slice(n + 1),
			needsNext: !1
		}];
		const a = e.slice(2);
		return [{
			name: e,
			needsNext: t.long.has(a)
		}];
	}
	if (e.length === 2) {
		const n = e.charAt(1);
		return [{
			name: e,
			needsNext: t.short.get(n) === !0
		}];
	}
	return ce$1(e, t.short);
}
function ce$1(e, t) {
	const n = e.slice(1).split(""), a = [];
	for (let o = 0; o < n.length; o++) {
		const s = n[o], r = t.get(s);
		if (r === void 0) return [{
			name: e,
			needsNext: !1
		}];
		if (r) {
			const i = n.slice(o + 1).join("");
			if (i && ![...i].every((v) => t.has(v))) return a.push({
				name: `-${s}`,
				value: i,
				needsNext: !1
			}), a;
		}
		a.push({
			name: `-${s}`,
			needsNext: r
		});
	}
	return a;
}
function D$1(e, t = []) {
	let n = 0;
	for (; n < e.length;) {
		const a = String(e[n]);
		if (!a.startsWith("-") || a.length < 2) break;
		const o = $$1(a);
		let s = n + 1;
		for (const r of o) {
			const i = {
				name: r.name,
				value: r.value,
				absorbedNext: !1,
				isGlobal: !0
			};
			r.needsNext && i.value === void 0 && s < e.length && (i.value = String(e[s]), i.absorbedNext = !0, s++), t.push(i);
		}
		n = s;
	}
	return {
		flags: t,
		taskIndex: n
	};
}
const fe$1 = {
	pull: new Set(),
	remote: new Set(["update"]),
	subtree: new Set(["add", "pull"])
};
function A$1(e, t) {
	const n = e ? fe$1[e] : void 0;
	return !!n && (n.size === 0 || n.has(t[0]));
}
function Ke$1(...e) {
	const { taskIndex: t } = D$1(e);
	if (t >= e.length) return !1;
	const n = String(e[t]).toLowerCase(), a = e.slice(t + 1).find((o) => !r(o) && !String(o).startsWith("-"));
	return A$1(n, a === void 0 ? [] : [String(a)]);
}
function ue$1(e, t, n = []) {
	const a = j$1(t), o$2 = [], s = [];
	let r$3 = 0;
	for (; r$3 < e.length;) {
		const i = e[r$3];
		if (r(i)) {
			s.push(...o(i)), r$3++;
			continue;
		}
		const g = String(i);
		if (g === "--") {
			for (let w = r$3 + 1; w < e.length; w++) {
				const d = e[w];
				r(d) ? s.push(...o(d)) : s.push(String(d));
			}
			break;
		}
		if (!g.startsWith("-") || g.length < 2) {
			o$2.push(g), r$3++;
			continue;
		}
		const v = $$1(g, a);
		let p = r$3 + 1;
		for (const w of v) {
			const d = {
				name: w.name,
				value: w.value,
				absorbedNext: !1,
				isGlobal: !1
			};
			w.needsNext && d.value === void 0 && p < e.length && !r(e[p]) ? (d.value = String(e[p]), d.absorbedNext = !0, p++) : de$1(w, d, e[p]) && (d.value = String(e[p])), n.push(d);
		}
		r$3 = p;
	}
	if (A$1(t, o$2)) {
		for (const i of s) if (i.startsWith("-") && i.length > 1) for (const g of $$1(i, a)) n.push({
			name: g.name,
			value: g.value,
			absorbedNext: !1,
			isGlobal: !1
		});
	}
	return {
		flags: n,
		positionals: o$2,
		pathspecs: s
	};
}
function de$1(e, t, n) {
	return e.name === "-c" && !e.needsNext && t.value === void 0 && typeof n == "string" && !n.startsWith("-") && n.includes("=");
}
function* me$1({ write: e }) {
	for (const t of e) {
		if (t.rename) {
			yield {
				category: "allowUnsafeConfigRename",
				level: "default",
				message: `Renaming config section ${t.key} is not permitted without enabling allowUnsafeConfigRename`
			};
			continue;
		}
		for (const n of be$1) {
			const a = n(t.key);
			if (a) {
				yield a;
				break;
			}
		}
	}
}
function c(e, t, n = String(e), a = "default") {
	const o = typeof e == "string" ? new RegExp(`\\s*${e.toLowerCase()}`) : e;
	return function(r) {
		if (o.test(r)) return {
			category: t,
			level: a,
			message: `Configuring ${n} is not permitted without enabling ${t}`,
			configKey: r
		};
	};
}
function f$1(e, t) {
	return c(new RegExp(`\\s*${e.toLowerCase().replace(/\./g, "(..+)?.")}`), t, e);
}
const be$1 = [
	c(/^sendemail\.(.+\.)?(sendmailcmd|tocmd|cccmd|headercmd|smtpserver|smtpserveroption|smtpsslcertpath|smtpsslclientcert|smtpsslclientkey|aliasesfile|mailmap\.file)$/, "allowUnsafeSendEmailConfig", "sendemail.*"),
	c(/^imap\.(tunnel|host|sslverify)$/, "allowUnsafeSendEmailConfig", "imap.*"),
	c(/^instaweb\.(httpd|modulepath|gitwebdir)$/, "allowUnsafeWebServerConfig", "instaweb.*"),
	c(/^(browser|man)\..+\.(path|cmd)$/, "allowUnsafeBrowser", "browser.* / man.*"),
	c(/^gpg\.(ssh\.(allowedsignersfile|revocationfile)|mintrustlevel)$/, "allowUnsafeSignatureTrust", "gpg.* signature trust"),
	c("alias", "allowUnsafeAlias"),
	c("core.askPass", "allowUnsafeAskPass"),
	c("core.editor", "allowUnsafeEditor"),
	c("core.fsmonitor", "allowUnsafeFsMonitor"),
	c("core.gitProxy", "allowUnsafeGitProxy"),
	c("core.hooksPath", "allowUnsafeHooksPath"),
	c("core.pager", "allowUnsafePager"),
	c("core.sshCommand", "allowUnsafeSshCommand"),
	f$1("credential.helper", "allowUnsafeCredentialHelper"),
	f$1("diff.command", "allowUnsafeDiffExternal"),
	c("diff.external", "allowUnsafeDiffExternal"),
	f$1("difftool.cmd", "allowUnsafeDiffExternal"),
	f$1("difftool.path", "allowUnsafeDiffExternal"),
	f$1("diff.textconv", "allowUnsafeDiffTextConv"),
	f$1("filter.clean", "allowUnsafeFilter"),
	f$1("filter.process", "allowUnsafeFilter"),
	f$1("filter.smudge", "allowUnsafeFilter"),
	f$1("gpg.program", "allowUnsafeGpgProgram"),
	f$1("gpg.defaultKeyCommand", "allowUnsafeGpgProgram"),
	c("gc.recentObjectsHook", "allowUnsafeExec"),
	c("include.path", "allowUnsafeInclude"),
	f$1("includeIf", "allowUnsafeInclude"),
	c("init.templateDir", "allowUnsafeTemplateDir"),
	c("interactive.diffFilter", "allowUnsafePager"),
	f$1("pager.", "allowUnsafePager"),
	f$1("merge.driver", "allowUnsafeMergeDriver"),
	f$1("mergetool.path", "allowUnsafeMergeDriver"),
	f$1("mergetool.cmd", "allowUnsafeMergeDriver"),
	f$1("protocol.allow", "allowUnsafeProtocolOverride"),
	f$1("remote.receivepack", "allowUnsafePack"),
	f$1("remote.uploadpack", "allowUnsafePack"),
	c("uploadpack.packObjectsHook", "allowUnsafePack"),
	c("sequence.editor", "allowUnsafeEditor"),
	f$1("submodule.update", "allowUnsafeSubmodule"),
	f$1("tar.command", "allowUnsafeCommandBinaries"),
	f$1("trailer.cmd", "allowUnsafeCommandBinaries"),
	f$1("trailer.command", "allowUnsafeCommandBinaries"),
	f$1("url.insteadOf", "allowUnsafeUrlRewrite"),
	c(/command$/, "allowUnsafeCommandBinaries", "/command$/", "recommended"),
	c(/\.cmd$/, "allowUnsafeCommandBinaries", "/\\.cmd$/", "recommended"),
	c(/hook$/, "allowUnsafeCommandBinaries", "/hook$/", "recommended")
];
function* ye$1(e, t) {
	for (const n of t) for (const a of xe) {
		const o = a(e, n);
		o && (yield o);
	}
}
function u$1(e, t, n, { name: a = String(t), exceptTask: o, globalOnly: s = !1, withValue: r = !1, level: i = "default" } = {}) {
	const g = typeof t == "string" ? new RegExp(`\\s*${t.toLowerCase()}`) : t, v = `Use of ${e ? `${e} with option ` : ""}${a} is not permitted without enabling ${n}`;
	return function(w, d) {
		if (!(e && w !== e) && !(o && w === o) && !(s && !d.isGlobal) && !(r && d.value === void 0) && g.test(d.name)) return {
			category: n,
			level: i,
			message: v
		};
	};
}
const E$1 = {
	globalOnly: !0,
	withValue: !0
};
const xe = [
	u$1(null, /--(upload|receive)-pack/, "allowUnsafePack", { name: "--upload-pack or --receive-pack" }),
	u$1("clone", /^-\w*u/, "allowUnsafePack"),
	u$1("clone", "--u", "allowUnsafePack"),
	u$1(null, /^--exec$/, "allowUnsafePack", {
		name: "--exec",
		exceptTask: "rebase"
	}),
	u$1("rebase", /^(-x|--ex(ec?)?)$/, "allowUnsafeExec", { name: "-x or --exec" }),
	u$1("filter-branch", /^--(setup|(env|tree|index|parent|msg|commit|tag-name)-filter)$/, "allowUnsafeExec", { name: "--setup or --<type>-filter" }),
	u$1("send-email", /^--?(to-cm|cc-cm|hea|sendm)[a-z-]*(=|$)/, "allowUnsafeExec", { name: "--to-cmd, --cc-cmd, --header-cmd or --sendmail-cmd" }),
	u$1("difftool", /^(-[dghy]*x|--extcmd$)/, "allowUnsafeExec", { name: "-x or --extcmd" }),
	u$1("grep", /^-\w*O./, "allowUnsafePager", { name: "-O" }),
	u$1("grep", "--open-files-in-pager", "allowUnsafePager", { withValue: !0 }),
	u$1(null, /^--output$/, "allowUnsafeOutputPath", {
		name: "--output",
		level: "recommended"
	}),
	u$1("format-patch", /^(-\w*o|--output-directory$)/, "allowUnsafeOutputPath", {
		name: "-o or --output-directory",
		level: "recommended"
	}),
	u$1("archive", /^-\w*o/, "allowUnsafeOutputPath", {
		name: "-o",
		level: "recommended"
	}),
	u$1(null, "--template", "allowUnsafeTemplateDir"),
	u$1(null, "--exec-path", "allowUnsafeExec", E$1),
	u$1(null, "--git-dir", "allowUnsafeConfigPaths", E$1),
	u$1(null, "--work-tree", "allowUnsafeConfigPaths", E$1),
	u$1(null, /^-C$/, "allowUnsafeConfigPaths", {
		...E$1,
		name: "-C"
	})
];
function K$1(e, t, n) {
	return [...ye$1(e, t), ...me$1(n)];
}
function Ie$1(...e) {
	const { flags: t, taskIndex: n } = D$1(e), a = n < e.length ? String(e[n]).toLowerCase() : null, { positionals: s, pathspecs: r } = ue$1(a !== null ? e.slice(n + 1) : [], a, t), i = se$1(a, t, s);
	return {
		task: a,
		flags: t.map(Se$1),
		paths: r,
		config: i,
		vulnerabilities: Ue$1(K$1(a, t, i))
	};
}
function Ue$1(e) {
	return Object.defineProperty(e, "vulnerabilities", { value: e });
}
function Se$1({ value: e, name: t }) {
	return e !== void 0 ? {
		name: t,
		value: e
	} : { name: t };
}
function Ee$1(e) {
	const t = new Set(), n = [];
	for (const a of e) {
		const o = String(a).trim().toLowerCase();
		o && (o.includes("*") ? n.push(new RegExp(`^${o.split("*").map((s) => s.replace(/[.+?^${}()|[\]\\]/g, "\\$&")).join(".*")}$`)) : t.add(o));
	}
	return (a) => {
		const o = a.trim().toLowerCase();
		return t.has(o) || n.some((s) => s.test(o));
	};
}
const Be$1 = Ee$1(Object.freeze([
	"user.name",
	"user.email",
	"user.useconfigonly",
	"author.name",
	"author.email",
	"committer.name",
	"committer.email",
	"core.abbrev",
	"core.autocrlf",
	"core.bigfilethreshold",
	"core.commentchar",
	"core.commentstring",
	"core.compression",
	"core.eol",
	"core.filemode",
	"core.ignorecase",
	"core.logallrefupdates",
	"core.longpaths",
	"core.precomposeunicode",
	"core.preloadindex",
	"core.quotepath",
	"core.safecrlf",
	"core.untrackedcache",
	"core.whitespace",
	"advice.*",
	"color.*",
	"column.ui",
	"i18n.commitencoding",
	"i18n.logoutputencoding",
	"init.defaultbranch",
	"branch.autosetupmerge",
	"branch.autosetuprebase",
	"branch.sort",
	"checkout.defaultremote",
	"clone.defaultremotename",
	"fetch.prune",
	"fetch.prunetags",
	"merge.conflictstyle",
	"merge.ff",
	"merge.renamelimit",
	"pull.ff",
	"pull.rebase",
	"push.autosetupremote",
	"push.default",
	"push.followtags",
	"rebase.autosquash",
	"rebase.autostash",
	"rerere.enabled",
	"tag.sort",
	"versionsort.suffix",
	"diff.algorithm",
	"diff.colormoved",
	"diff.context",
	"diff.interhunkcontext",
	"diff.mnemonicprefix",
	"diff.noprefix",
	"diff.relative",
	"diff.renamelimit",
	"diff.renames",
	"grep.extendedregexp",
	"grep.linenumber",
	"grep.patterntype",
	"log.abbrevcommit",
	"log.date",
	"log.decorate",
	"log.follow",
	"status.branch",
	"status.renames",
	"status.short",
	"status.showuntrackedfiles",
	"feature.manyfiles",
	"gc.auto",
	"gc.autodetach",
	"http.lowspeedlimit",
	"http.lowspeedtime",
	"http.postbuffer",
	"http.version",
	"index.version",
	"pack.threads",
	"pack.windowmemory",
	"protocol.version",
	"http.extraheader",
	"http.*.extraheader",
	"fetch.fsckobjects",
	"receive.fsckobjects",
	"transfer.fsckobjects"
]));
const I$1 = {
	editor: "allowUnsafeEditor",
	git_askpass: "allowUnsafeAskPass",
	git_config_global: "allowUnsafeConfigPaths",
	git_config_system: "allowUnsafeConfigPaths",
	git_config_count: "allowUnsafeConfigEnvCount",
	git_config_parameters: "allowUnsafeConfigEnvCount",
	git_config: "allowUnsafeConfigPaths",
	git_editor: "allowUnsafeEditor",
	git_exec_path: "allowUnsafeExec",
	git_external_diff: "allowUnsafeDiffExternal",
	git_pager: "allowUnsafePager",
	git_proxy_command: "allowUnsafeGitProxy",
	git_template_dir: "allowUnsafeTemplateDir",
	git_sequence_editor: "allowUnsafeEditor",
	git_ssh: "allowUnsafeSshCommand",
	git_ssh_command: "allowUnsafeSshCommand",
	pager: "allowUnsafePager",
	prefix: "allowUnsafeConfigPaths",
	ssh_askpass: "allowUnsafeAskPass",
	visual: "allowUnsafeEditor"
};
const B$1 = {
	home: "allowUnsafeConfigPaths",
	xdg_config_home: "allowUnsafeConfigPaths"
};
function V$1(e) {
	return Object.hasOwn(B$1, e);
}
function* ke$1(e) {
	const t = parseInt(e.git_config_count ?? "0", 10);
	for (let n = 0; n < t; n++) {
		const a = e[`git_config_key_${n}`], o = e[`git_config_value_${n}`];
		a !== void 0 && (yield {
			key: a.toLowerCase().trim(),
			value: o,
			scope: "env"
		});
	}
}
function* _e$1(e, t) {
	for (const n of Object.keys(e)) if (V$1(n) && e[n] !== t[n]) {
		const a = B$1[n];
		yield {
			category: a,
			level: "recommended",
			message: `Use of "${n.toUpperCase()}" with a value other than the inherited one is not permitted without enabling ${a}`,
			envKey: n
		};
	}
}
function* $e(e) {
	for (const t of Object.keys(e)) if (z$1(t)) {
		const n = I$1[t];
		yield {
			category: n,
			level: "default",
			message: `Use of "${t.toUpperCase()}" is not permitted without enabling ${n}`,
			envKey: t
		};
	}
}
function z$1(e) {
	return Object.hasOwn(I$1, e);
}
function Pe(e) {
	const t = String(e).toLowerCase().trim();
	return t.startsWith("git_") || z$1(t);
}
function W$1(e) {
	const t = {};
	for (const [n, a] of Object.entries(e)) {
		const o = n.toLowerCase().trim();
		(Pe(o) || V$1(o)) && (t[o] = String(a));
	}
	return t;
}
function Ve$1(e, t = {}) {
	const n = W$1(e), a = {
		read: [],
		write: [...ke$1(n)]
	};
	return {
		config: a,
		vulnerabilities: [
			...$e(n),
			..._e$1(n, W$1(t)),
			...K$1(null, [], a)
		]
	};
}
var F$1 = class {
	constructor(t, n) {
		this.value = t, this.validate = n;
	}
};
var Re$1 = class extends Error {};
const We$1 = /[\u0000-\u001f\u007f]/;
const q$1 = /^[a-z][a-z0-9+.-]*::/i;
const Te$1 = new Set([
	"add",
	"am",
	"annotate",
	"apply",
	"bisect",
	"blame",
	"branch",
	"cat-file",
	"check-attr",
	"check-ignore",
	"checkout",
	"cherry",
	"cherry-pick",
	"clean",
	"commit",
	"commit-tree",
	"count-objects",
	"describe",
	"diff",
	"diff-files",
	"diff-index",
	"diff-tree",
	"difftool",
	"for-each-ref",
	"format-patch",
	"fsck",
	"gc",
	"grep",
	"hash-object",
	"init",
	"interpret-trailers",
	"log",
	"ls-files",
	"ls-tree",
	"merge",
	"merge-base",
	"mktree",
	"mv",
	"name-rev",
	"notes",
	"range-diff",
	"rebase",
	"reflog",
	"replace",
	"reset",
	"restore",
	"rev-list",
	"rev-parse",
	"revert",
	"rm",
	"shortlog",
	"show",
	"show-ref",
	"sparse-checkout",
	"stash",
	"status",
	"switch",
	"symbolic-ref",
	"tag",
	"update-index",
	"update-ref",
	"verify-commit",
	"verify-tag",
	"whatchanged",
	"worktree",
	"write-tree"
]);
function k(e) {
	return e === void 0 || !Te$1.has(e);
}
function P(e) {
	q$1.test(e) && m$1(`interpolated value ${b$1(e)} would select a git remote helper transport`);
}
const T = new Set([
	"-c",
	"--config",
	"--config-env"
]);
const N$1 = new Set([...[...O$1.short].filter(([, e]) => e).map(([e]) => `-${e}`), ...[...O$1.long].map((e) => `--${e}`)]);
function Ne(e, t) {
	if (!e.startsWith("-") || e === "--" || e.length < 2 || e.includes("=")) return !1;
	if (e.startsWith("--")) return !0;
	const n = j$1(t), a = $$1(e, n), o = a[a.length - 1];
	return a.length === 1 && o.name === e && e.length > 2 ? !0 : [...e.slice(1)].some((s) => !n.short.has(s)) || o.needsNext;
}
function m$1(e) {
	throw new Re$1(e);
}
function Ge$1(e) {
	return Array.isArray(e) && Array.isArray(e.raw) && Object.isFrozen(e);
}
function b$1(e) {
	return JSON.stringify(String(e));
}
function G$1(e) {
	let t;
	if (e instanceof F$1) {
		t = e.value;
		const n = e.validate(t);
		n && m$1(`interpolated value ${b$1(t)} is rejected: ${n}`);
	} else typeof e == "string" ? t = e : typeof e == "number" && Number.isFinite(e) ? t = String(e) : m$1(`interpolated values must be strings, finite numbers or arrays of them, received ${typeof e}`);
	return We$1.test(t) && m$1(`interpolated value ${b$1(t)} contains control characters`), t;
}
function Me(e, t) {
	const n = [];
	let a = [];
	const o = () => {
		a.length && (n.push(a), a = []);
	};
	return e.forEach((s, r) => {
		for (const i of s.split(/(\s+)/)) /^\s+$/.test(i) ? o() : i && a.push({ text: i });
		r < t.length && a.push({
			text: "",
			value: t[r]
		});
	}), o(), n;
}
function He$1(e, t) {
	Ge$1(e) || m$1("must be used as a tagged template literal");
	const n = [];
	let a, o$3 = !1, s, r$4 = !1, i = !1;
	const g = [], v = () => A$1(a, g);
	for (const p of Me(e, t)) {
		if (p.every((l) => !("value" in l))) {
			const l = p.map((x) => x.text).join("");
			n.push(l), s = l, a !== void 0 && !o$3 && (l === "--" ? (r$4 ? i = !0 : o$3 = !0, r$4 = !1) : r$4 ? r$4 = !1 : (r$4 = Ne(l, a), l.startsWith("-") || g.push(l))), a === void 0 && !l.startsWith("-") && !N$1.has(n.at(-2) ?? "") && (a = l);
			continue;
		}
		const d = !("value" in p[0]);
		s !== void 0 && T.has(s) && !d && m$1("configuration keys must be written literally, use \"-c some.key=${value}\" rather than \"-c ${value}\"");
		const H = d && (p[0].text.startsWith("-") || s !== void 0 && N$1.has(s));
		if (a === void 0 && !H && m$1("the git sub-command must be written literally, interpolated values before it can only be used as option values, for example \"-c user.name=${name}\""), r$4 = !1, p.length === 1) {
			const { value: l } = p[0];
			if (r(l)) (v() || i) && o(l).some((x) => x.startsWith("-")) && m$1(v() ? `pathspec value ${b$1(l)} would be read as an option, "git ${a}" passes the arguments after "--" to "git fetch"` : `pathspec value ${b$1(l)} would be read as an option, an earlier "--" is the value of an option rather than the end of the options`), k(a) && o(l).forEach(P), n.push(l);
			else for (const x of Array.isArray(l) ? l : [l]) {
				const U = G$1(x);
				k(a) && P(U), U.startsWith("-") && !o$3 && m$1(i ? `interpolated value ${b$1(U)} would be read as an option, the earlier "--" is the value of an option rather than the end of the options, write "--" after a non-option argument or use "--option=\${value}"` : `interpolated value ${b$1(U)} would be read as an option, values that may start with "-" must follow "--" or be wrapped with pathspec()`), U.startsWith("-") && v() && m$1(`interpolated value ${b$1(U)} would be read as an option, "git ${a}" passes the arguments after "--" to "git fetch"`), n.push(U);
			}
			s = void 0;
			continue;
		}
		let h = "", y = -1;
		for (const l of p) if ("value" in l) {
			(Array.isArray(l.value) || r(l.value)) && m$1("arrays and pathspecs must be interpolated as a standalone argument"), y < 0 && (y = h.length);
			const x = G$1(l.value);
			k(a) && P(x), h += x;
		} else h += l.text;
		if (y === 0 && h.startsWith("-") && (!o$3 || v()) && m$1(`interpolated value ${b$1(h)} would be read as an option`), y > 0 && h.startsWith("-") && !o$3) {
			const l = h.indexOf("=");
			(l < 0 || l >= y) && m$1("interpolated values in options must follow \"=\", for example \"--message=${value}\"");
		}
		if (s !== void 0 && T.has(s)) {
			const l = h.indexOf("=");
			(l < 0 || l >= y) && m$1("configuration keys must be written literally, use \"-c some.key=${value}\" rather than \"-c ${value}\"");
		}
		const L = k(a) ? q$1.exec(h)?.[0] : void 0;
		L && y < L.length && m$1(`interpolated value in ${b$1(h)} would select a git remote helper transport`);
		const R = /^(?:--config(?:-env)?=|-c(?=.))/.exec(h)?.[0];
		if (R && !o$3) {
			const l = h.indexOf("=", R.length);
			(l < 0 || l >= y) && m$1("configuration keys must be written literally, use \"--config=some.key=${value}\"");
		}
		n.push(h), s = void 0;
	}
	return a === void 0 && m$1("no git sub-command supplied"), n;
}
// node_modules/ms/index.js
var require_ms = __commonJSMin(((exports, module) => {
	var s = 1e3;
	var m = s * 60;
	var h = m * 60;
	var d = h * 24;
	var w = d * 7;
	var y = d * 365.25;
	module.exports = function(val, options) {
		options = options || {};
		var type = typeof val;
		if (type === "string" && val.length > 0) return parse(val);
		else if (type === "number" && isFinite(val)) return options.long ? fmtLong(val) : fmtShort(val);
		throw new Error("val is not a non-empty string or a valid number. val=" + JSON.stringify(val));
	};
	function parse(str) {
		str = String(str);
		if (str.length > 100) return;
		var match = /^(-?(?:\d+)?\.?\d+) *(milliseconds?|msecs?|ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d|weeks?|w|years?|yrs?|y)?$/i.exec(str);
		if (!match) return;
		var n = parseFloat(match[1]);
		switch ((match[2] || "ms").toLowerCase()) {
			case "years":
			case "year":
			case "yrs":
			case "yr":
			case "y": return n * y;
			case "weeks":
			case "week":
			case "w": return n * w;
			case "days":
			case "day":
			case "d": return n * d;
			case "hours":
			case "hour":
			case "hrs":
			case "hr":
			case "h": return n * h;
			case "minutes":
			case "minute":
			case "mins":
			case "min":
			case "m": return n * m;
			case "seconds":
			case "second":
			case "secs":
			case "sec":
			case "s": return n * s;
			case "milliseconds":
			case "millisecond":
			case "msecs":
			case "msec":
			case "ms": return n;
			default: return;
		}
	}
	function fmtShort(ms) {
		var msAbs = Math.abs(ms);
		if (msAbs >= d) return Math.round(ms / d) + "d";
		if (msAbs >= h) return Math.round(ms / h) + "h";
		if (msAbs >= m) return Math.round(ms / m) + "m";
		if (msAbs >= s) return Math.round(ms / s) + "s";
		return ms + "ms";
	}
	function fmtLong(ms) {
		var msAbs = Math.abs(ms);
		if (msAbs >= d) return plural(ms, msAbs, d, "day");
		if (msAbs >= h) return plural(ms, msAbs, h, "hour");
		if (msAbs >= m) return plural(ms, msAbs, m, "minute");
		if (msAbs >= s) return plural(ms, msAbs, s, "second");
		return ms + " ms";
	}
	function plural(ms, msAbs, n, name) {
		var isPlural = msAbs >= n * 1.5;
		return Math.round(ms / n) + " " + name + (isPlural ? "s" : "");
	}
}));
// node_modules/debug/src/common.js
var require_common = __commonJSMin(((exports, module) => {
	function setup(env) {
		createDebug.debug = createDebug;
		createDebug.default = createDebug;
		createDebug.coerce = coerce;
		createDebug.disable = disable;
		createDebug.enable = enable;
		createDebug.enabled = enabled;
		createDebug.humanize = require_ms();
		createDebug.destroy = destroy;
		Object.keys(env).forEach((key) => {
			createDebug[key] = env[key];
		});
		createDebug.names = [];
		createDebug.skips = [];
		createDebug.formatters = {};
		function selectColor(namespace) {
			let hash = 0;
			for (let i = 0; i < namespace.length; i++) {
				hash = (hash << 5) - hash + namespace.charCodeAt(i);
				hash |= 0;
			}
			return createDebug.colors[Math.abs(hash) % createDebug.colors.length];
		}
		createDebug.selectColor = selectColor;
		function createDebug(namespace) {
			let prevTime;
			let enableOverride = null;
			let namespacesCache;
			let enabledCache;
			function debug(...args) {
				if (!debug.enabled) return;
				const self = debug;
				const curr = Number(new Date());
				self.diff = curr - (prevTime || curr);
				self.prev = prevTime;
				self.curr = curr;
				prevTime = curr;
				args[0] = createDebug.coerce(args[0]);
				if (typeof args[0] !== "string") args.unshift("%O");
				let index = 0;
				args[0] = args[0].replace(/%([a-zA-Z%])/g, (match, format) => {
					if (match === "%%") return "%";
					index++;
					const formatter = createDebug.formatters[format];
					if (typeof formatter === "function") {
						const val = args[index];
						match = formatter.call(self, val);
						args.splice(index, 1);
						index--;
					}
					return match;
				});
				createDebug.formatArgs.call(self, args);
				(self.log || createDebug.log).apply(self, args);
			}
			debug.namespace = namespace;
			debug.useColors = createDebug.useColors();
			debug.color = createDebug.selectColor(namespace);
			debug.extend = extend;
			debug.destroy = createDebug.destroy;
			Object.defineProperty(debug, "enabled", {
				enumerable: true,
				configurable: false,
				get: () => {
					if (enableOverride !== null) return enableOverride;
					if (namespacesCache !== createDebug.namespaces) {
						namespacesCache = createDebug.namespaces;
						enabledCache = createDebug.enabled(namespace);
					}
					return enabledCache;
				},
				set: (v) => {
					enableOverride = v;
				}
			});
			if (typeof createDebug.init === "function") createDebug.init(debug);
			return debug;
		}
		function extend(namespace, delimiter) {
			const newDebug = createDebug(this.namespace + (typeof delimiter === "undefined" ? ":" : delimiter) + namespace);
			newDebug.log = this.log;
			return newDebug;
		}
		function enable(namespaces) {
			createDebug.save(namespaces);
			createDebug.namespaces = namespaces;
			createDebug.names = [];
			createDebug.skips = [];
			const split = (typeof namespaces === "string" ? namespaces : "").trim().replace(/\s+/g, ",").split(",").filter(Boolean);
			for (const ns of split) if (ns[0] === "-") createDebug.skips.push(ns.slice(1));
			else createDebug.names.push(ns);
		}
		function matchesTemplate(search, template) {
			let searchIndex = 0;
			let templateIndex = 0;
			let starIndex = -1;
			let matchIndex = 0;
			while (searchIndex < search.length) if (templateIndex < template.length && (template[templateIndex] === search[searchIndex] || template[templateIndex] === "*")) {
				if (template[templateIndex] === "*") {
					starIndex = templateIndex;
					matchIndex = searchIndex;
					templateIndex++;
				} else {
					searchIndex++;
					templateIndex++;
				}
			} else if (starIndex !== -1) {
				templateIndex = starIndex + 1;
				matchIndex++;
				searchIndex = matchIndex;
			} else return false;
			while (templateIndex < template.length && template[templateIndex] === "*") templateIndex++;
			return templateIndex === template.length;
		}
		function disable() {
			const namespaces = [...createDebug.names, ...createDebug.skips.map((namespace) => "-" + namespace)].join(",");
			createDebug.enable("");
			return namespaces;
		}
		function enabled(name) {
			for (const skip of createDebug.skips) if (matchesTemplate(name, skip)) return false;
			for (const ns of createDebug.names) if (matchesTemplate(name, ns)) return true;
			return false;
		}
		function coerce(val) {
			if (val instanceof Error) return val.stack || val.message;
			return val;
		}
		function destroy() {
			console.warn("Instance method `debug.destroy()` is deprecated and no longer does anything. It will be removed in the next major version of `debug`.");
		}
		createDebug.enable(createDebug.load());
		return createDebug;
	}
	module.exports = setup;
}));
// node_modules/debug/src/browser.js
var require_browser = __commonJSMin(((exports, module) => {
	exports.formatArgs = formatArgs;
	exports.save = save;
	exports.load = load;
	exports.useColors = useColors;
	exports.storage = localstorage();
	exports.destroy = (() => {
		let warned = false;
		return () => {
			if (!warned) {
				warned = true;
				console.warn("Instance method `debug.destroy()` is deprecated and no longer does anything. It will be removed in the next major version of `debug`.");
			}
		};
	})();
	exports.colors = [
		"#0000CC",
		"#0000FF",
		"#0033CC",
		"#0033FF",
		"#0066CC",
		"#0066FF",
		"#0099CC",
		"#0099FF",
		"#00CC00",
		"#00CC33",
		"#00CC66",
		"#00CC99",
		"#00CCCC",
		"#00CCFF",
		"#3300CC",
		"#3300FF",
		"#3333CC",
		"#3333FF",
		"#3366CC",
		"#3366FF",
		"#3399CC",
		"#3399FF",
		"#33CC00",
		"#33CC33",
		"#33CC66",
		"#33CC99",
		"#33CCCC",
		"#33CCFF",
		"#6600CC",
		"#6600FF",
		"#6633CC",
		"#6633FF",
		"#66CC00",
		"#66CC33",
		"#9900CC",
		"#9900FF",
		"#9933CC",
		"#9933FF",
		"#99CC00",
		"#99CC33",
		"#CC0000",
		"#CC0033",
		"#CC0066",
		"#CC0099",
		"#CC00CC",
		"#CC00FF",
		"#CC3300",
		"#CC3333",
		"#CC3366",
		"#CC3399",
		"#CC33CC",
		"#CC33FF",
		"#CC6600",
		"#CC6633",
		"#CC9900",
		"#CC9933",
		"#CCCC00",
		"#CCCC33",
		"#FF0000",
		"#FF0033",
		"#FF0066",
		"#FF0099",
		"#FF00CC",
		"#FF00FF",
		"#FF3300",
		"#FF3333",
		"#FF3366",
		"#FF3399",
		"#FF33CC",
		"#FF33FF",
		"#FF6600",
		"#FF6633",
		"#FF9900",
		"#FF9933",
		"#FFCC00",
		"#FFCC33"
	];
	function useColors() {
		if (typeof window !== "undefined" && window.process && (window.process.type === "renderer" || window.process.__nwjs)) return true;
		if (typeof navigator !== "undefined" && navigator.userAgent && navigator.userAgent.toLowerCase().match(/(edge|trident)\/(\d+)/)) return false;
		let m;
		return typeof document !== "undefined" && document.documentElement && document.documentElement.style && document.documentElement.style.WebkitAppearance || typeof window !== "undefined" && window.console && (window.console.firebug || window.console.exception && window.console.table) || typeof navigator !== "undefined" && navigator.userAgent && (m = navigator.userAgent.toLowerCase().match(/firefox\/(\d+)/)) && parseInt(m[1], 10) >= 31 || typeof navigator !== "undefined" && navigator.userAgent && navigator.userAgent.toLowerCase().match(/applewebkit\/(\d+)/);
	}
	function formatArgs(args) {
		args[0] = (this.useColors ? "%c" : "") + this.namespace + (this.useColors ? " %c" : " ") + args[0] + (this.useColors ? "%c " : " ") + "+" + module.exports.humanize(this.diff);
		if (!this.useColors) return;
		const c = "color: " + this.color;
		args.splice(1, 0, c, "color: inherit");
		let index = 0;
		let lastC = 0;
		args[0].replace(/%[a-zA-Z%]/g, (match) => {
			if (match === "%%") return;
			index++;
			if (match === "%c") lastC = index;
		});
		args.splice(lastC, 0, c);
	}
	exports.log = console.debug || console.log || (() => {});
	function save(namespaces) {
		try {
			if (namespaces) exports.storage.setItem("debug", namespaces);
			else exports.storage.removeItem("debug");
		} catch (error) {}
	}
	function load() {
		let r;
		try {
			r = exports.storage.getItem("debug") || exports.storage.getItem("DEBUG");
		} catch (error) {}
		if (!r && typeof process !== "undefined" && "env" in process) r = process.env.DEBUG;
		return r;
	}
	function localstorage() {
		try {
			return localStorage;
		} catch (error) {}
	}
	module.exports = require_common()(exports);
	const { formatters } = module.exports;
	formatters.j = function(v) {
		try {
			return JSON.stringify(v);
		} catch (error) {
			return "[UnexpectedJSONParseError]: " + error.message;
		}
	};
}));
// node_modules/debug/src/node.js
var require_node = __commonJSMin(((exports, module) => {
	const tty = require("tty");
	const util = require("util");
	exports.init = init;
	exports.log = log;
	exports.formatArgs = formatArgs;
	exports.save = save;
	exports.load = load;
	exports.useColors = useColors;
	exports.destroy = util.deprecate(() => {}, "Instance method `debug.destroy()` is deprecated and no longer does anything. It will be removed in the next major version of `debug`.");
	exports.colors = [
		6,
		2,
		3,
		4,
		5,
		1
	];
	try {
		const supportsColor = require("supports-color");
		if (supportsColor && (supportsColor.stderr || supportsColor).level >= 2) exports.colors = [
			20,
			21,
			26,
			27,
			32,
			33,
			38,
			39,
			40,
			41,
			42,
			43,
			44,
			45,
			56,
			57,
			62,
			63,
			68,
			69,
			74,
			75,
			76,
			77,
			78,
			79,
			80,
			81,
			92,
			93,
			98,
			99,
			112,
			113,
			128,
			129,
			134,
			135,
			148,
			149,
			160,
			161,
			162,
			163,
			164,
			165,
			166,
			167,
			168,
			169,
			170,
			171,
			172,
			173,
			178,
			179,
			184,
			185,
			196,
			197,
			198,
			199,
			200,
			201,
			202,
			203,
			204,
			205,
			206,
			207,
			208,
			209,
			214,
			215,
			220,
			221
		];
	} catch (error) {}
	exports.inspectOpts = Object.keys(process.env).filter((key) => {
		return /^debug_/i.test(key);
	}).reduce((obj, key) => {
		const prop = key.substring(6).toLowerCase().replace(/_([a-z])/g, (_, k) => {
			return k.toUpperCase();
		});
		let val = process.env[key];
		if (/^(yes|on|true|enabled)$/i.test(val)) val = true;
		else if (/^(no|off|false|disabled)$/i.test(val)) val = false;
		else if (val === "null") val = null;
		else val = Number(val);
		obj[prop] = val;
		return obj;
	}, {});
	function useColors() {
		return "colors" in exports.inspectOpts ? Boolean(exports.inspectOpts.colors) : tty.isatty(process.stderr.fd);
	}
	function formatArgs(args) {
		const { namespace: name, useColors } = this;
		if (useColors) {
			const c = this.color;
			const colorCode = "\x1B[3" + (c < 8 ? c : "8;5;" + c);
			const prefix = `  ${colorCode};1m${name} \u001B[0m`;
			args[0] = prefix + args[0].split("\n").join("\n" + prefix);
			args.push(colorCode + "m+" + module.exports.humanize(this.diff) + "\x1B[0m");
		} else args[0] = getDate() + name + " " + args[0];
	}
	function getDate() {
		if (exports.inspectOpts.hideDate) return "";
		return new Date().toISOString() + " ";
	}
	function log(...args) {
		return process.stderr.write(util.formatWithOptions(exports.inspectOpts, ...args) + "\n");
	}
	function save(namespaces) {
		if (namespaces) process.env.DEBUG = namespaces;
		else delete process.env.DEBUG;
	}
	function load() {
		return process.env.DEBUG;
	}
	function init(debug) {
		debug.inspectOpts = {};
		const keys = Object.keys(exports.inspectOpts);
		for (let i = 0; i < keys.length; i++) debug.inspectOpts[keys[i]] = exports.inspectOpts[keys[i]];
	}
	module.exports = require_common()(exports);
	const { formatters } = module.exports;
	formatters.o = function(v) {
		this.inspectOpts.colors = this.useColors;
		return util.inspect(v, this.inspectOpts).split("\n").map((str) => str.trim()).join(" ");
	};
	formatters.O = function(v) {
		this.inspectOpts.colors = this.useColors;
		return util.inspect(v, this.inspectOpts);
	};
}));
// node_modules/debug/src/index.js
var require_src$1 = __commonJSMin(((exports, module) => {
	if (typeof process === "undefined" || process.type === "renderer" || process.browser === true || process.__nwjs) module.exports = require_browser();
	else module.exports = require_node();
}));
// node_modules/@kwsites/file-exists/dist/src/index.js
var require_src = __commonJSMin(((exports, module, this$1) => {
	var __importDefault = this$1 && this$1.__importDefault || function(mod) {
		return mod && mod.__esModule ? mod : { "default": mod };
	};
	Object.defineProperty(exports, "__esModule", { value: true });
	const fs_1 = require("fs");
	const log = __importDefault(require_src$1()).default("@kwsites/file-exists");
	function check(path, isFile, isDirectory) {
		log(`checking %s`, path);
		try {
			const stat = fs_1.statSync(path);
			if (stat.isFile() && isFile) {
				log(`[OK] path represents a file`);
				return true;
			}
			if (stat.isDirectory() && isDirectory) {
				log(`[OK] path represents a directory`);
				return true;
			}
			log(`[FAIL] path represents something other than a file or directory`);
			return false;
		} catch (e) {
			if (e.code === "ENOENT") {
				log(`[FAIL] path is not accessible: %o`, e);
				return false;
			}
			log(`[FATAL] %o`, e);
			throw e;
		}
	}
	function exists(path, type = exports.READABLE) {
		return check(path, (type & exports.FILE) > 0, (type & exports.FOLDER) > 0);
	}
	exports.exists = exists;
	exports.FILE = 1;
	exports.FOLDER = 2;
	exports.READABLE = exports.FILE + exports.FOLDER;
}));
// node_modules/@kwsites/file-exists/dist/index.js
var require_dist$1 = __commonJSMin(((exports) => {
	function __export(m) {
		for (var p in m) if (!exports.hasOwnProperty(p)) exports[p] = m[p];
	}
	Object.defineProperty(exports, "__esModule", { value: true });
	__export(require_src());
}));
// node_modules/@kwsites/promise-deferred/dist/index.js
var require_dist = __commonJSMin(((exports) => {
	Object.defineProperty(exports, "__esModule", { value: true });
	exports.createDeferred = exports.deferred = void 0;
	function deferred() {
		let done;
		let fail;
		let status = "pending";
		return {
			promise: new Promise((_done, _fail) => {
				done = _done;
				fail = _fail;
			}),
			done(result) {
				if (status === "pending") {
					status = "resolved";
					done(result);
				}
			},
			fail(error) {
				if (status === "pending") {
					status = "rejected";
					fail(error);
				}
			},
			get fulfilled() {
				return status !== "pending";
			},
			get status() {
				return status;
			}
		};
	}
	exports.deferred = deferred;
	exports.createDeferred = deferred;
}));
// node_modules/simple-git/dist/index.mjs
var import_dist = require_dist$1();
var import_src = __toESM(require_src$1(), 1);
var import_dist$1 = require_dist();
var A = class extends Error {
	constructor(e, n) {
		super(n), this.task = e, Object.setPrototypeOf(this, new.target.prototype);
	}
};
var ze = class extends A {
	constructor(e, n) {
		super(void 0, n), this.config = e;
	}
};
var x = class extends A {
	constructor(e, n, r) {
		super(e, r), this.task = e, this.plugin = n, Object.setPrototypeOf(this, new.target.prototype);
	}
};
var F = class extends A {
	constructor(e, n) {
		super(void 0, n || String(e)), this.git = e;
	}
};
var qe = class extends A {
	constructor(e) {
		super(void 0, e);
	}
};
const G = "\0";
const V = () => {};
function We(t) {
	return typeof t != "function" ? V : t;
}
function Ke(t) {
	return typeof t == "function" && t !== V;
}
function He(t, e) {
	const n = t.indexOf(e);
	return n <= 0 ? [t, ""] : [t.substr(0, n), t.substr(n + 1)];
}
function Ve(t, e = 0) {
	return Ut(t) && t.length > e ? t[e] : void 0;
}
function M(t, e = 0) {
	if (Ut(t) && t.length > e) return t[t.length - 1 - e];
}
function Ut(t) {
	return zt(t);
}
function Y(t = "", e = !0, n = `
`) {
	return t.split(n).reduce((r, s) => {
		const o = e ? s.trim() : s;
		return o && r.push(o), r;
	}, []);
}
function lt(t, e) {
	return Y(t, !0).map((n) => e(n));
}
function Ft(t) {
	return (0, import_dist.exists)(t, import_dist.FOLDER);
}
function O(t, e) {
	return Array.isArray(t) ? t.includes(e) || t.push(e) : t.add(e), e;
}
function Ye(t, e) {
	return Array.isArray(t) && !t.includes(e) && t.push(e), t;
}
function ht(t, e) {
	if (Array.isArray(t)) {
		const n = t.indexOf(e);
		n >= 0 && t.splice(n, 1);
	} else t.delete(e);
	return e;
}
const mt = Object.prototype.toString.call.bind(Object.prototype.toString);
function _(t) {
	return Array.isArray(t) ? t : [t];
}
function Gt(t) {
	return t.replace(/[\s-]+(.)/g, (e, n) => n.toUpperCase());
}
function j(t) {
	return _(t).map((e) => e instanceof String ? e : String(e));
}
function y(t, e = 0) {
	if (t == null) return e;
	const n = parseInt(t, 10);
	return Number.isNaN(n) ? e : n;
}
function z(t, e) {
	const n = [];
	for (let r = 0, s = t.length; r < s; r++) n.push(e, t[r]);
	return n;
}
function q(t) {
	return (Array.isArray(t) ? Buffer.concat(t) : t).toString("utf-8");
}
function Qe(t) {
	return t ? Buffer.isBuffer(t) ? t.length : Buffer.byteLength(t) : 0;
}
function Xe(t, e) {
	const n = {};
	return e.forEach((r) => {
		t[r] !== void 0 && (n[r] = t[r]);
	}), n;
}
function Tt(t = 0) {
	return new Promise((e) => setTimeout(e, t));
}
function kt(t) {
	if (t !== !1) return t;
}
function w(t, e, n) {
	return e(t) ? t : arguments.length > 2 ? n : void 0;
}
const Q = (t) => Array.isArray(t);
function ut(t, e) {
	const n = r(t) ? "string" : typeof t;
	return /number|string|boolean/.test(n) && (!e || !e.includes(n));
}
const p = (t) => typeof t == "string" || r(t);
const Je = (t) => p(t) || Buffer.isBuffer(t);
const W = (t) => p(t) || Array.isArray(t) && t.every(p);
function pt(t) {
	return !!t && mt(t) === "[object Object]";
}
function Ze(t) {
	return typeof t == "function";
}
const zt = (t) => t == null || "number|boolean|function".includes(typeof t) ? !1 : typeof t.length == "number";
var X = ((t) => (t[t.SUCCESS = 0] = "SUCCESS", t[t.ERROR = 1] = "ERROR", t[t.NOT_FOUND = -2] = "NOT_FOUND", t[t.UNCLEAN = 128] = "UNCLEAN", t))(X || {});
var K = class K {
	constructor(e, n) {
		this.stdOut = e, this.stdErr = n;
	}
	asStrings() {
		return new K(this.stdOut.toString("utf8"), this.stdErr.toString("utf8"));
	}
};
function tn() {
	throw new Error("LineParser:useMatches not implemented");
}
var l = class {
	constructor(e, n) {
		this.matches = [], this.useMatches = tn, this.parse = (r, s) => (this.resetMatches(), this._regExp.every((o, i) => this.addMatch(o, i, r(i))) ? this.useMatches(s, this.prepareMatches()) !== !1 : !1), this._regExp = Array.isArray(e) ? e : [e], n && (this.useMatches = n);
	}
	resetMatches() {
		this.matches.length = 0;
	}
	prepareMatches() {
		return this.matches;
	}
	addMatch(e, n, r) {
		const s = r && e.exec(r);
		return s && this.pushMatch(n, s), !!s;
	}
	pushMatch(e, n) {
		this.matches.push(...n.slice(1));
	}
};
var N = class extends l {
	addMatch(e, n, r) {
		return /^remote:\s/.test(String(r)) && super.addMatch(e, n, r);
	}
	pushMatch(e, n) {
		(e > 0 || n.length > 1) && super.pushMatch(e, n);
	}
};
const en = {
	binary: "git",
	maxConcurrentProcesses: 5,
	config: [],
	trimmed: !1
};
function nn(...t) {
	const e = process.cwd(), n = Object.assign({
		baseDir: e,
		...en
	}, ...t.filter((r) => typeof r == "object" && r));
	return n.baseDir = n.baseDir || e, n.trimmed = n.trimmed === !0, n;
}
function qt(t, e = []) {
	return pt(t) ? Object.keys(t).reduce((n, r$1) => {
		const s = t[r$1];
		if (r(s)) n.push(s);
		else if (ut(s, ["boolean"])) n.push(r$1 + "=" + s);
		else if (Array.isArray(s)) for (const o of s) ut(o, ["string", "number"]) || n.push(r$1 + "=" + o);
		else n.push(r$1);
		return n;
	}, e) : e;
}
function m(t, e = 0, n = !1) {
	const r = [];
	for (let s = 0, o = e < 0 ? t.length : e; s < o; s++) "string|number".includes(typeof t[s]) && r.push(String(t[s]));
	return qt(dt(t), r), n || r.push(...rn(t)), r;
}
function rn(t) {
	return j(w(M(t, typeof M(t) == "function" ? 1 : 0), Q, []));
}
function dt(t) {
	return w(M(t, Ze(M(t)) ? 1 : 0), pt);
}
function u(t, e = !0) {
	const n = We(M(t));
	return e || Ke(n) ? n : void 0;
}
function _t(t, e) {
	return t(e.stdOut, e.stdErr);
}
function S(t, e, n, r = !0) {
	return _(n).forEach((s) => {
		for (let o = Y(s, r), i = 0, a = o.length; i < a; i++) {
			const c = (h = 0) => {
				if (!(i + h >= a)) return o[i + h];
			};
			e.some(({ parse: h }) => h(c, t));
		}
	}), t;
}
const gt = ({ exitCode: t }, e, n, r) => {
	if (t === X.UNCLEAN && cn(e)) return n(Buffer.from("false"));
	r(e);
};
const Wt = (t) => t.trim() === "true";
function on(t) {
	switch (t) {
		case "bare": return un();
		case "root": return an();
	}
	return {
		commands: ["rev-parse", "--is-inside-work-tree"],
		format: "utf-8",
		onError: gt,
		parser: Wt
	};
}
function an() {
	return {
		commands: ["rev-parse", "--git-dir"],
		format: "utf-8",
		onError: gt,
		parser(e) {
			return /^\.(git)?$/.test(e.trim());
		}
	};
}
function un() {
	return {
		commands: ["rev-parse", "--is-bare-repository"],
		format: "utf-8",
		onError: gt,
		parser: Wt
	};
}
function cn(t) {
	return /(Not a git repository|Kein Git-Repository)/i.test(String(t));
}
var fn = class {
	constructor(e) {
		this.paths = [], this.files = [], this.folders = [], this.dryRun = e;
	}
};
const ln = /^[a-z]+\s*/i;
const hn = /^[a-z]+\s+[a-z]+\s*/i;
const mn = /\/$/;
function pn(t, e) {
	const n = new fn(t), r = t ? hn : ln;
	return Y(e).forEach((s) => {
		const o = s.replace(r, "");
		n.paths.push(o), (mn.test(o) ? n.folders : n.files).push(o);
	}), n;
}
const Kt = [];
function dn(t) {
	return {
		commands: Kt,
		format: "empty",
		parser: t
	};
}
function b(t) {
	return {
		commands: Kt,
		format: "empty",
		parser() {
			throw typeof t == "string" ? new qe(t) : t;
		}
	};
}
function g(t, e = !1) {
	return {
		commands: t,
		format: "utf-8",
		parser(n) {
			return e ? String(n).trim() : n;
		}
	};
}
function Ht(t) {
	return {
		commands: t,
		format: "buffer",
		parser(e) {
			return e;
		}
	};
}
function gn(t) {
	return t.format === "buffer";
}
function vt(t) {
	return t.format === "empty" || !t.commands.length;
}
const yn = "Git clean interactive mode is not supported";
const wn = "Git clean mode parameter (\"n\" or \"f\") is required";
const bn = "Git clean unknown option found in: ";
var Vt = ((t) => (t.DRY_RUN = "n", t.FORCE = "f", t.IGNORED_INCLUDED = "x", t.IGNORED_ONLY = "X", t.EXCLUDING = "e", t.QUIET = "q", t.RECURSIVE = "d", t))(Vt || {});
const Yt = new Set(["i", ...j(Object.values(Vt))]);
function Tn(t, e) {
	const { cleanMode: n, options: r, valid: s } = vn(t);
	return n ? s.options ? (r.push(...e), r.some(Rn) ? b(yn) : kn(n, r)) : b(bn + JSON.stringify(t)) : b(wn);
}
function kn(t, e) {
	return {
		commands: [
			"clean",
			`-${t}`,
			...e
		],
		format: "utf-8",
		parser(r) {
			return pn(t === "n", r);
		}
	};
}
function _n(t) {
	return Array.isArray(t) && t.every((e) => Yt.has(e));
}
function vn(t) {
	let e, n = [], r = {
		cleanMode: !1,
		options: !0
	};
	return t.replace(/[^a-z]i/g, "").split("").forEach((s) => {
		En(s) ? (e = s, r.cleanMode = !0) : r.options = r.options && Sn(n[n.length] = `-${s}`);
	}), {
		cleanMode: e,
		options: n,
		valid: r
	};
}
function En(t) {
	return t === "f" || t === "n";
}
function Sn(t) {
	return /^-[a-z]$/i.test(t) && Yt.has(t.charAt(1));
}
function Rn(t) {
	return /^-[^\-]/.test(t) ? t.indexOf("i") > 0 : t === "--interactive";
}
var On = class {
	constructor() {
		this.files = [], this.values = Object.create(null);
	}
	get all() {
		return this._all || (this._all = this.files.reduce((e, n) => Object.assign(e, this.values[n]), {})), this._all;
	}
	addFile(e) {
		if (!(e in this.values)) {
			const n = M(this.files);
			this.values[e] = n ? Object.create(this.values[n]) : {}, this.files.push(e);
		}
		return this.values[e];
	}
	addValue(e, n, r) {
		const s = this.addFile(e);
		Object.hasOwn(s, n) ? Array.isArray(s[n]) ? s[n].push(r) : s[n] = [s[n], r] : s[n] = r, this._all = void 0;
	}
};
function Cn(t) {
	const e = new On();
	for (const n of Qt(t)) e.addValue(n.file, String(n.key), n.value);
	return e;
}
function An(t, e) {
	let n = null;
	const r = [], s = new Map();
	for (const o of Qt(t, e)) o.key === e && (r.push(n = o.value), s.has(o.file) || s.set(o.file, []), s.get(o.file).push(n));
	return {
		key: e,
		paths: Array.from(s.keys()),
		scopes: s,
		value: n,
		values: r
	};
}
function xn(t) {
	return t.replace(/^(file):/, "");
}
function* Qt(t, e = null) {
	const n = t.split("\0");
	for (let r = 0, s = n.length - 1; r < s;) {
		const o = xn(n[r++]);
		let i = n[r++], a = e;
		if (i.includes(`
`)) {
			const c = He(i, `
`);
			a = c[0], i = c[1];
		}
		yield {
			file: o,
			key: a,
			value: i
		};
	}
}
var Xt = ((t) => (t.system = "system", t.global = "global", t.local = "local", t.worktree = "worktree", t))(Xt || {});
function Z(t, e) {
	return typeof t == "string" && Object.hasOwn(Xt, t) ? t : e;
}
function $n(t, e, n, r) {
	const s = ["config", `--${r}`];
	return n && s.push("--add"), s.push(t, e), {
		commands: s,
		format: "utf-8",
		parser(o) {
			return o;
		}
	};
}
function Nn(t, e) {
	const n = [
		"config",
		"--null",
		"--show-origin",
		"--get-all",
		t
	];
	return e && n.splice(1, 0, `--${e}`), {
		commands: n,
		format: "utf-8",
		parser(r) {
			return An(r, t);
		}
	};
}
function Pn(t) {
	const e = [
		"config",
		"--list",
		"--show-origin",
		"--null"
	];
	return t && e.push(`--${t}`), {
		commands: e,
		format: "utf-8",
		parser(n) {
			return Cn(n);
		}
	};
}
function Mn() {
	return {
		addConfig(t, e, ...n) {
			return this._runTask($n(t, e, n[0] === !0, Z(n[1], "local")), u(arguments));
		},
		getConfig(t, e) {
			return this._runTask(Nn(t, Z(e, void 0)), u(arguments));
		},
		listConfig(...t) {
			return this._runTask(Pn(Z(t[0], void 0)), u(arguments));
		}
	};
}
var Jt = ((t) => (t.ADDED = "A", t.COPIED = "C", t.DELETED = "D", t.MODIFIED = "M", t.RENAMED = "R", t.CHANGED = "T", t.UNMERGED = "U", t.UNKNOWN = "X", t.BROKEN = "B", t))(Jt || {});
const Dn = new Set(Object.values(Jt));
function Ln(t) {
	return Dn.has(t);
}
var Et;
var St;
const jn = ["-h"];
const B = Symbol("grepQuery");
const U = Symbol("grepTrees");
var Zt = class {
	constructor() {
		this[St] = [], this[Et] = [];
	}
	*[(St = B, Et = U, Symbol.iterator)]() {
		yield* this[B], yield* this[U];
	}
	and(...e) {
		return e.length && this[B].push("--and", "(", ...z(e, "-e"), ")"), this;
	}
	param(...e) {
		return this[B].push(...z(e, "-e")), this;
	}
	tree(...e) {
		return this[U].push(...e), this;
	}
};
function Bn(...t) {
	return new Zt().param(...t);
}
function In(t) {
	return t instanceof Zt ? t[U] : [];
}
function Un(t, e) {
	const n = [...e].sort((r, s) => s.length - r.length).find((r) => t.startsWith(`${r}:`));
	return n === void 0 ? { path: t } : {
		path: t.slice(n.length + 1),
		tree: n
	};
}
function Fn(t, e) {
	const n = new Set(), r = {};
	return lt(t, (s) => {
		const [o, i, a] = s.split(G), { path: c, tree: h } = Un(o, e);
		n.add(c), (r[c] = r[c] || []).push({
			line: y(i),
			path: c,
			preview: a,
			...h !== void 0 && { tree: h }
		});
	}), {
		paths: n,
		results: r
	};
}
function Gn() {
	return { grep(t) {
		const e = u(arguments), n = m(arguments);
		for (const i of jn) if (n.includes(i)) return this._runTask(b(`git.grep: use of "${i}" is not supported.`), e);
		typeof t == "string" && (t = Bn().param(t));
		const r = In(t), s = r.find((i) => !i || i.startsWith("-"));
		if (s !== void 0) return this._runTask(b(`git.grep: invalid tree "${s}"`), e);
		const o = [
			"grep",
			"--null",
			"-n",
			"--full-name",
			...n,
			...t
		];
		return this._runTask({
			commands: o,
			format: "utf-8",
			parser(i) {
				return Fn(i, r);
			}
		}, e);
	} };
}
var te = ((t) => (t.MIXED = "mixed", t.SOFT = "soft", t.HARD = "hard", t.MERGE = "merge", t.KEEP = "keep", t))(te || {});
const zn = j(Object.values(te));
function qn(t, e) {
	const n = ["reset"];
	return ee(t) && n.push(`--${t}`), n.push(...e), g(n);
}
function Wn(t) {
	if (ee(t)) return t;
	switch (typeof t) {
		case "string":
		case "undefined": return "soft";
	}
}
function ee(t) {
	return typeof t == "string" && zn.includes(t);
}
import_src.default.formatters.L = (t) => String(zt(t) ? t.length : "-");
import_src.default.formatters.B = (t) => Buffer.isBuffer(t) ? t.toString("utf8") : mt(t);
function Kn() {
	return (0, import_src.default)("simple-git");
}
function Rt(t, e, n) {
	return !e || !String(e).replace(/\s*/, "") ? n ? (r, ...s) => {
		t(r, ...s), n(r, ...s);
	} : t : (r, ...s) => {
		t(`%s ${r}`, e, ...s), n && n(r, ...s);
	};
}
function Hn(t, e, { namespace: n }) {
	if (typeof t == "string") return t;
	const r = e && e.namespace || "";
	return r.startsWith(n) ? r.substr(n.length + 1) : r || n;
}
function $(t, e, n, r = Kn()) {
	const s = t && `[${t}]` || "", o = [], i = typeof e == "string" ? r.extend(e) : e, a = Hn(w(e, p), i, r);
	return h(n);
	function c(d, T) {
		return O(o, $(t, a.replace(/^[^:]+/, d), T, r));
	}
	function h(d) {
		const T = d && `[${d}]` || "", k = i && Rt(i, T) || V, R = Rt(r, `${s} ${T}`, k);
		return Object.assign(i ? k : R, {
			label: t,
			sibling: c,
			info: R,
			step: h
		});
	}
}
const L = class L {
	constructor(e = "GitExecutor") {
		this.logLabel = e, this._queue = new Map();
	}
	withProgress(e) {
		return this._queue.get(e);
	}
	createProgress(e) {
		const n = L.getName(e.commands[0]);
		return {
			task: e,
			logger: $(this.logLabel, n),
			name: n
		};
	}
	push(e) {
		const n = this.createProgress(e);
		return n.logger("Adding task to the queue, commands = %o", e.commands), this._queue.set(e, n), n;
	}
	fatal(e) {
		for (const [n, { logger: r }] of Array.from(this._queue.entries())) n === e.task ? (r.info("Failed %o", e), r("Fatal exception, any as-yet un-started tasks run through this executor will not be attempted")) : r.info("A fatal exception occurred in a previous task, the queue has been purged: %o", e.message), this.complete(n);
		if (this._queue.size !== 0) throw new Error(`Queue size should be zero after fatal: ${this._queue.size}`);
	}
	complete(e) {
		this.withProgress(e) && this._queue.delete(e);
	}
	attempt(e) {
		const n = this.withProgress(e);
		if (!n) throw new A(void 0, "TasksPendingQueue: attempt called for an unknown task");
		return n.logger("Starting task"), n;
	}
	static getName(e = "empty") {
		return `task:${e}:${++L.counter}`;
	}
};
L.counter = 0;
let ct = L;
var Vn = class {
	constructor(e, n, r) {
		this._executor = e, this._scheduler = n, this._plugins = r, this._chain = Promise.resolve(), this._queue = new ct();
	}
	get cwd() {
		return this._cwd || this._executor.cwd;
	}
	set cwd(e) {
		this._cwd = e;
	}
	get env() {
		return this._executor.env;
	}
	get outputHandler() {
		return this._executor.outputHandler;
	}
	chain() {
		return this;
	}
	push(e) {
		return this._queue.push(e), this._chain = this._chain.then(() => this.attemptTask(e));
	}
	async attemptTask(e) {
		const n = await this._scheduler.next(), r = () => this._queue.complete(e);
		try {
			const { logger: s } = this._queue.attempt(e);
			return await (vt(e) ? this.attemptEmptyTask(e, s) : this.attemptRemoteTask(e, s));
		} catch (s) {
			throw this.onFatalException(e, s);
		} finally {
			r(), n();
		}
	}
	onFatalException(e, n) {
		const r = n instanceof A ? Object.assign(n, { task: e }) : new A(e, n && String(n));
		return this._chain = Promise.resolve(), this._queue.fatal(r), r;
	}
	async attemptRemoteTask(e, n) {
		const r = this._plugins.exec("spawn.binary", "", this.taskContext(e, e.commands)), s = this._plugins.exec("spawn.args", [...e.commands], this.taskContext(e, e.commands)), o = await this.gitResponse(e, r, s, this.outputHandler, n.step("SPAWN")), i = await this.handleTaskData(e, s, o, n.step("HANDLE"));
		return n("passing response to task's parser as a %s", e.format), gn(e) ? _t(e.parser, i) : _t(e.parser, i.asStrings());
	}
	async attemptEmptyTask(e, n) {
		return n("empty task bypassing child process to call to task's parser"), e.parser(this);
	}
	handleTaskData(e, n, r, s) {
		const { exitCode: o, rejection: i, stdOut: a, stdErr: c } = r;
		return new Promise((h, d) => {
			s("Preparing to handle process response exitCode=%d stdOut=", o);
			const { error: T } = this._plugins.exec("task.error", { error: i }, {
				...this.taskContext(e, n),
				...r
			});
			if (T && e.onError) return s.info("exitCode=%s handling with custom error handler"), e.onError(r, T, (k) => {
				s.info("custom error handler treated as success"), s("custom error returned a %s", mt(k)), h(new K(Array.isArray(k) ? Buffer.concat(k) : k, Buffer.concat(c)));
			}, d);
			if (T) return s.info("handling as error: exitCode=%s stdErr=%s rejection=%o", o, c.length, i), d(T);
			s.info("retrieving task output complete"), h(new K(Buffer.concat(a), Buffer.concat(c)));
		});
	}
	async gitResponse(e, n, r, s, o) {
		const i = o.sibling("output"), a = this._plugins.exec("spawn.options", {
			cwd: this.cwd,
			env: this.env,
			windowsHide: !0
		}, this.taskContext(e, e.commands));
		return new Promise((c) => {
			const h = [], d = [];
			o.info("%s %o", n, r), o("%O", a);
			let T = this._beforeSpawn(e, r);
			if (T) return c({
				stdOut: h,
				stdErr: d,
				exitCode: 9901,
				rejection: T
			});
			this._plugins.exec("spawn.before", void 0, {
				...this.taskContext(e, r),
				kill(R) {
					T = R || T;
				}
			});
			const k = (0, node_child_process.spawn)(n, r, a);
			k.stdout.on("data", Ot(h, "stdOut", o, i.step("stdOut"))), k.stderr.on("data", Ot(d, "stdErr", o, i.step("stdErr"))), k.on("error", Yn(d, o)), s && (o("Passing child process stdOut/stdErr to custom outputHandler"), s(n, k.stdout, k.stderr, [...r])), this._plugins.exec("spawn.after", void 0, {
				...this.taskContext(e, r),
				spawned: k,
				close(R, v) {
					c({
						stdOut: h,
						stdErr: d,
						exitCode: R,
						rejection: T || v
					});
				},
				kill(R) {
					k.killed || (T = R, k.kill("SIGINT"));
				}
			});
		});
	}
	_beforeSpawn(e, n) {
		let r;
		return this._plugins.exec("spawn.before", void 0, {
			...this.taskContext(e, n),
			kill(s) {
				r = s || r;
			}
		}), r;
	}
	taskContext(e, n) {
		return {
			method: String(Ve(e.commands) || ""),
			commands: n,
			env: { ...this.env },
			input: vt(e) ? void 0 : e.input
		};
	}
};
function Yn(t, e) {
	return (n) => {
		e("[ERROR] child process exception %o", n), t.push(Buffer.from(String(n.stack), "ascii"));
	};
}
function Ot(t, e, n, r) {
	return (s) => {
		n("%s received %L bytes", e, s), r("%B", s), t.push(s);
	};
}
var Qn = class {
	constructor(e, n, r) {
		this.cwd = e, this._scheduler = n, this._plugins = r, this._chain = this.chain();
	}
	chain() {
		return new Vn(this, this._scheduler, this._plugins);
	}
	push(e) {
		return this._chain.push(e);
	}
};
function Xn(t, e, n = V) {
	const r = (o) => {
		n(null, o);
	}, s = (o) => {
		o?.task === t && n(o, void 0);
	};
	e.then(r, s);
}
function Ct(t, e) {
	return dn((n) => {
		if (!Ft(t)) throw new Error(`Git.cwd: cannot change to non-directory "${t}"`);
		return (e || n).cwd = t;
	});
}
function tt(t) {
	const e = ["checkout", ...t];
	return e[1] === "-b" && e.includes("-B") && (e[1] = ht(e, "-B")), g(e);
}
function Jn() {
	return {
		checkout() {
			return this._runTask(tt(m(arguments, 1)), u(arguments));
		},
		checkoutBranch(t, e) {
			return this._runTask(tt([
				"-b",
				t,
				e,
				...m(arguments)
			]), u(arguments));
		},
		checkoutLocalBranch(t) {
			return this._runTask(tt([
				"-b",
				t,
				...m(arguments)
			]), u(arguments));
		}
	};
}
const ne = (t, e, n) => {
	const r = ["clone", ...n];
	return p(t) && r.push(c$1(t)), p(e) && r.push(c$1(e)), g(r);
};
const Zn = (t, e, n) => (O(n, "--mirror"), ne(t, e, n));
function At(t, e, n, ...r) {
	return p(n) ? e(n, w(r[0], p), m(arguments)) : b(`git.${t}() requires a string 'repoPath'`);
}
function tr() {
	return {
		clone(t, ...e) {
			return this._runTask(At("clone", ne, w(t, p), ...e), u(arguments));
		},
		mirror(t, ...e) {
			return this._runTask(At("mirror", Zn, w(t, p), ...e), u(arguments));
		}
	};
}
function er(t, e, n = !1) {
	if (!Ge$1(t)) return b("git.cmd must be used as a tagged template literal, for example git.cmd`status`, use git.raw to supply an array of arguments");
	try {
		return g(He$1(t, e), n);
	} catch (r) {
		if (r instanceof Re$1) return b(`git.cmd: ${r.message}`);
		throw r;
	}
}
const nr = [
	new l(/^\[([^\s]+)( \([^)]+\))? ([^\]]+)/, (t, [e, n, r]) => {
		t.branch = e, t.commit = r, t.root = !!n;
	}),
	new l(/\s*Author:\s(.+)/i, (t, [e]) => {
		const n = e.split("<"), r = n.pop();
		!r || !r.includes("@") || (t.author = {
			email: r.substr(0, r.length - 1),
			name: n.join("<").trim()
		});
	}),
	new l(/(\d+)[^,]*(?:,\s*(\d+)[^,]*)(?:,\s*(\d+))/g, (t, [e, n, r]) => {
		t.summary.changes = parseInt(e, 10) || 0, t.summary.insertions = parseInt(n, 10) || 0, t.summary.deletions = parseInt(r, 10) || 0;
	}),
	new l(/^(\d+)[^,]*(?:,\s*(\d+)[^(]+\(([+-]))?/, (t, [e, n, r]) => {
		t.summary.changes = parseInt(e, 10) || 0;
		const s = parseInt(n, 10) || 0;
		r === "-" ? t.summary.deletions = s : r === "+" && (t.summary.insertions = s);
	})
];
function rr(t) {
	return S({
		author: null,
		branch: "",
		commit: "",
		root: !1,
		summary: {
			changes: 0,
			insertions: 0,
			deletions: 0
		}
	}, nr, t);
}
function sr(t, e, n) {
	return {
		commands: [
			"-c",
			"core.abbrev=40",
			"commit",
			...z(t, "-m"),
			...e,
			...n
		],
		format: "utf-8",
		parser: rr
	};
}
function or() {
	return { commit(e, ...n) {
		const r = u(arguments), s = t(e) || sr(_(e), _(w(n[0], W, [])), [...j(w(n[1], Q, [])), ...m(arguments, 0, !0)]);
		return this._runTask(s, r);
	} };
	function t(e) {
		return !W(e) && b("git.commit: requires the commit message to be supplied as a string/string[]");
	}
}
function ir() {
	return {
		count: 0,
		garbage: 0,
		inPack: 0,
		packs: 0,
		prunePackable: 0,
		size: 0,
		sizeGarbage: 0,
		sizePack: 0
	};
}
const ar = new l(/([a-z-]+): (\d+)$/, (t, [e, n]) => {
	const r = Gt(e);
	Object.hasOwn(t, r) && (t[r] = y(n));
});
function ur() {
	return { countObjects() {
		return this._runTask({
			commands: ["count-objects", "--verbose"],
			format: "utf-8",
			parser(t) {
				return S(ir(), [ar], t);
			}
		});
	} };
}
function cr() {
	return { emptyTreeCommit() {
		return this._runTask(g([
			"hash-object",
			"-t",
			"tree",
			"/dev/null"
		], !0), u(arguments));
	} };
}
function fr() {
	return { firstCommit() {
		return this._runTask(g([
			"rev-list",
			"--max-parents=0",
			"HEAD"
		], !0), u(arguments));
	} };
}
function lr(t, e) {
	const n = ["hash-object", t];
	return e && n.push("-w"), g(n, !0);
}
var et = class {
	constructor(e, n, r, s) {
		this.bare = e, this.path = n, this.existing = r, this.gitDir = s;
	}
};
const hr = /^Init.+ repository in (.+)$/;
const mr = /^Rein.+ in (.+)$/;
function pr(t, e, n) {
	const r = String(n).trim();
	let s;
	if (s = hr.exec(r)) return new et(t, e, !1, s[1]);
	if (s = mr.exec(r)) return new et(t, e, !0, s[1]);
	let o = "";
	const i = r.split(" ");
	for (; i.length;) if (i.shift() === "in") {
		o = i.join(" ");
		break;
	}
	return new et(t, e, /^re/i.test(r), o);
}
const re = "--bare";
function dr(t) {
	return t.includes(re);
}
function gr(t = !1, e, n) {
	const r = ["init", ...n];
	return t && !dr(r) && r.splice(1, 0, re), {
		commands: r,
		format: "utf-8",
		parser(s) {
			return pr(r.includes("--bare"), e, s);
		}
	};
}
function yr(t) {
	return t === void 0 ? b("interpretTrailers called without input content") : {
		format: "utf-8",
		parser(e) {
			return Object.fromEntries(lt(e, (n) => {
				const r = n.indexOf(":");
				return [Gt(n.substring(0, r).toLowerCase()), n.substring(r + 2).trim()];
			}));
		},
		commands: ["interpret-trailers", "--parse"],
		input: t
	};
}
function wr() {
	return { interpretTrailers(t) {
		return this._runTask(yr(w(t, Je)), u(arguments));
	} };
}
var C = ((t) => (t.NONE = "", t.STAT = "--stat", t.NUM_STAT = "--numstat", t.NAME_ONLY = "--name-only", t.NAME_STATUS = "--name-status", t))(C || {});
const se = /^--(stat|numstat|name-only|name-status)(=|$)/;
function yt(t) {
	for (let e = 0; e < t.length; e++) {
		const n = se.exec(t[e]);
		if (n) return `--${n[1]}`;
	}
	return "";
}
function br(t) {
	return se.test(t);
}
var Tr = class {
	constructor() {
		this.changed = 0, this.deletions = 0, this.insertions = 0, this.files = [];
	}
};
const xt = [
	new l(/^(.+)\s+\|\s+(\d+)(\s+[+\-]+)?$/, (t, [e, n, r = ""]) => {
		t.files.push({
			file: e.trim(),
			changes: y(n),
			insertions: r.replace(/[^+]/g, "").length,
			deletions: r.replace(/[^-]/g, "").length,
			binary: !1
		});
	}),
	new l(/^(.+) \|\s+Bin ([0-9.]+) -> ([0-9.]+) ([a-z]+)/, (t, [e, n, r]) => {
		t.files.push({
			file: e.trim(),
			before: y(n),
			after: y(r),
			binary: !0
		});
	}),
	new l(/^(.+)\s+\|\s+Bin\s*$/, (t, [e]) => {
		t.files.push({
			file: e.trim(),
			before: 0,
			after: 0,
			binary: !0
		});
	}),
	new l(/(\d+) files? changed\s*((?:, \d+ [^,]+){0,2})/, (t, [e, n]) => {
		const r = /(\d+) i/.exec(n), s = /(\d+) d/.exec(n);
		t.changed = y(e), t.insertions = y(r?.[1]), t.deletions = y(s?.[1]);
	})
];
const kr = [new l(/(\d+)\t(\d+)\t(.+)$/, (t, [e, n, r]) => {
	const s = y(e), o = y(n);
	t.changed++, t.insertions += s, t.deletions += o, t.files.push({
		file: r,
		changes: s + o,
		insertions: s,
		deletions: o,
		binary: !1
	});
}), new l(/-\t-\t(.+)$/, (t, [e]) => {
	t.changed++, t.files.push({
		file: e,
		after: 0,
		before: 0,
		binary: !0
	});
})];
const _r = [new l(/(.+)$/, (t, [e]) => {
	t.changed++, t.files.push({
		file: e,
		changes: 0,
		insertions: 0,
		deletions: 0,
		binary: !1
	});
})];
const vr = [new l(/([ACDMRTUXB])([0-9]{0,3})\t(.[^\t]*)(\t(.[^\t]*))?$/, (t, [e, n, r, s, o]) => {
	t.changed++, t.files.push({
		file: o ?? r,
		changes: 0,
		insertions: 0,
		deletions: 0,
		binary: !1,
		status: kt(Ln(e) && e),
		from: kt(!!o && r !== o && r),
		similarity: y(n)
	});
})];
const Er = {
	[C.NONE]: xt,
	[C.STAT]: xt,
	[C.NUM_STAT]: kr,
	[C.NAME_STATUS]: vr,
	[C.NAME_ONLY]: _r
};
function oe(t = C.NONE) {
	const e = Er[t];
	return (n) => S(new Tr(), e, n, !1);
}
const ie = "òòòòòò ";
const ae = " òò";
const ue = " ò ";
const Sr = [
	"hash",
	"date",
	"message",
	"refs",
	"author_name",
	"author_email"
];
function Rr(t, e) {
	return e.reduce((n, r, s) => (n[r] = t[s] || "", n), Object.create({ diff: null }));
}
function ce(t = ue, e = Sr, n = C.NONE) {
	const r = oe(n);
	return function(s) {
		const o = Y(s.trim(), !1, ie).map(function(i) {
			const a = i.split(ae), c = Rr(a[0].split(t), e);
			return a.length > 1 && a[1].trim() && (c.diff = r(a[1])), c;
		});
		return {
			all: o,
			latest: o.length && o[0] || null,
			total: o.length
		};
	};
}
function Or(t) {
	let e = yt(t);
	const n = ["diff"];
	return e === C.NONE && (e = C.STAT, n.push("--stat=4096")), n.push(...t), wt(n) || {
		commands: n,
		format: "utf-8",
		parser: oe(e)
	};
}
function wt(t) {
	const e = t.filter(br);
	if (e.length > 1) return b(`Summary flags are mutually exclusive - pick one of ${e.join(",")}`);
	if (e.length && t.includes("-z")) return b(`Summary flag ${e} parsing is not compatible with null termination option '-z'`);
}
var fe = ((t) => (t[t["--pretty"] = 0] = "--pretty", t[t["max-count"] = 1] = "max-count", t[t.maxCount = 2] = "maxCount", t[t.n = 3] = "n", t[t.file = 4] = "file", t[t.format = 5] = "format", t[t.from = 6] = "from", t[t.to = 7] = "to", t[t.splitter = 8] = "splitter", t[t.symmetric = 9] = "symmetric", t[t.mailMap = 10] = "mailMap", t[t.multiLine = 11] = "multiLine", t[t.strictDate = 12] = "strictDate", t))(fe || {});
function Cr(t, e) {
	const n = [], r = [];
	return Object.keys(t).forEach((s) => {
		n.push(s), r.push(String(t[s]));
	}), [n, r.join(e)];
}
function Ar(t) {
	return Object.keys(t).reduce((e, n) => (n in fe || (e[n] = t[n]), e), {});
}
function le(t = {}, e = []) {
	const n = w(t.splitter, p, ue), [s, o] = Cr(pt(t.format) ? t.format : {
		hash: "%H",
		date: t.strictDate === !1 ? "%ai" : "%aI",
		message: "%s",
		refs: "%D",
		body: t.multiLine ? "%B" : "%b",
		author_name: t.mailMap !== !1 ? "%aN" : "%an",
		author_email: t.mailMap !== !1 ? "%aE" : "%ae"
	}, n), i = [], a = [`--pretty=format:${ie}${o}${ae}`, ...e], c = t.n || t["max-count"] || t.maxCount;
	if (c && a.push(`--max-count=${c}`), t.from || t.to) {
		const h = t.symmetric !== !1 ? "..." : "..";
		i.push(`${t.from || ""}${h}${t.to || ""}`);
	}
	return p(t.file) && a.push("--follow", c$1(t.file)), qt(Ar(t), a), {
		fields: s,
		splitter: n,
		commands: [...a, ...i]
	};
}
function xr(t, e, n) {
	const r = ce(t, e, yt(n));
	return {
		commands: ["log", ...n],
		format: "utf-8",
		parser: r
	};
}
function $r() {
	return { log(...n) {
		const r = u(arguments), s = le(dt(arguments), j(w(arguments[0], Q, []))), o = e(...n) || wt(s.commands) || t(s);
		return this._runTask(o, r);
	} };
	function t(n) {
		return xr(n.splitter, n.fields, n.commands);
	}
	function e(n, r) {
		return p(n) && p(r) && b("git.log(string, string) should be replaced with git.log({ from: string, to: string })");
	}
}
var nt = class {
	constructor(e, n = null, r) {
		this.reason = e, this.file = n, this.meta = r;
	}
	toString() {
		return `${this.file}:${this.reason}`;
	}
};
var Nr = class {
	constructor() {
		this.conflicts = [], this.merges = [], this.result = "success";
	}
	get failed() {
		return this.conflicts.length > 0;
	}
	get reason() {
		return this.result;
	}
	toString() {
		return this.conflicts.length ? `CONFLICTS: ${this.conflicts.join(", ")}` : "OK";
	}
};
var he = class {
	constructor() {
		this.remoteMessages = { all: [] }, this.created = [], this.deleted = [], this.files = [], this.deletions = {}, this.insertions = {}, this.summary = {
			changes: 0,
			deletions: 0,
			insertions: 0
		};
	}
};
var Pr = class {
	constructor() {
		this.remote = "", this.hash = {
			local: "",
			remote: ""
		}, this.branch = {
			local: "",
			remote: ""
		}, this.message = "";
	}
	toString() {
		return this.message;
	}
};
function rt(t) {
	return t.objects = t.objects || {
		compressing: 0,
		counting: 0,
		enumerating: 0,
		packReused: 0,
		reused: {
			count: 0,
			delta: 0
		},
		total: {
			count: 0,
			delta: 0
		}
	};
}
function $t(t) {
	const e = /^\s*(\d+)/.exec(t), n = /delta (\d+)/i.exec(t);
	return {
		count: y(e && e[1] || "0"),
		delta: y(n && n[1] || "0")
	};
}
const Mr = [
	new N(/^remote:\s*(enumerating|counting|compressing) objects: (\d+),/i, (t, [e, n]) => {
		const r = e.toLowerCase(), s = rt(t.remoteMessages);
		Object.assign(s, { [r]: y(n) });
	}),
	new N(/^remote:\s*(enumerating|counting|compressing) objects: \d+% \(\d+\/(\d+)\),/i, (t, [e, n]) => {
		const r = e.toLowerCase(), s = rt(t.remoteMessages);
		Object.assign(s, { [r]: y(n) });
	}),
	new N(/total ([^,]+), reused ([^,]+), pack-reused (\d+)/i, (t, [e, n, r]) => {
		const s = rt(t.remoteMessages);
		s.total = $t(e), s.reused = $t(n), s.packReused = y(r);
	})
];
const Dr = [
	new N(/^remote:\s*(.+)$/, (t, [e]) => (t.remoteMessages.all.push(e.trim()), !1)),
	...Mr,
	new N([/create a (?:pull|merge) request/i, /\s(https?:\/\/\S+)$/], (t, [e]) => {
		t.remoteMessages.pullRequestUrl = e;
	}),
	new N([/found (\d+) vulnerabilities.+\(([^)]+)\)/i, /\s(https?:\/\/\S+)$/], (t, [e, n, r]) => {
		t.remoteMessages.vulnerabilities = {
			count: y(e),
			summary: n,
			url: r
		};
	})
];
function me(t, e) {
	return S({ remoteMessages: new Lr() }, Dr, e);
}
var Lr = class {
	constructor() {
		this.all = [];
	}
};
const Ur = [
	new l(/^\s*(.+?)\s+\|\s+\d+\s*(\+*)(-*)/, (t, [e, n, r]) => {
		t.files.push(e), n && (t.insertions[e] = n.length), r && (t.deletions[e] = r.length);
	}),
	new l(/(\d+)\D+((\d+)\D+\(\+\))?(\D+(\d+)\D+\(-\))?/, (t, [e, , n, , r]) => n !== void 0 || r !== void 0 ? (t.summary.changes = +e || 0, t.summary.insertions = +n || 0, t.summary.deletions = +r || 0, !0) : !1),
	new l(/^(create|delete) mode \d+ (.+)/, (t, [e, n]) => {
		O(t.files, n), O(e === "create" ? t.created : t.deleted, n);
	})
];
const Fr = [
	new l(/^from\s(.+)$/i, (t, [e]) => {
		t.remote = e;
	}),
	new l(/^fatal:\s(.+)$/, (t, [e]) => {
		t.message = e;
	}),
	new l(/([a-z0-9]+)\.\.([a-z0-9]+)\s+(\S+)\s+->\s+(\S+)$/, (t, [e, n, r, s]) => {
		t.branch.local = r, t.hash.local = e, t.branch.remote = s, t.hash.remote = n;
	})
];
const Gr = (t, e) => S(new he(), Ur, [t, e]);
const pe = (t, e) => Object.assign(new he(), Gr(t, e), me(t, e));
function zr(t, e) {
	const n = S(new Pr(), Fr, [t, e]);
	return n.message && n;
}
const qr = [
	new l(/^Auto-merging\s+(.+)$/, (t, [e]) => {
		t.merges.push(e);
	}),
	new l(/^CONFLICT\s+\((.+)\): Merge conflict in (.+)$/, (t, [e, n]) => {
		t.conflicts.push(new nt(e, n));
	}),
	new l(/^CONFLICT\s+\((.+\/delete)\): (.+) deleted in (.+) and/, (t, [e, n, r]) => {
		t.conflicts.push(new nt(e, n, { deleteRef: r }));
	}),
	new l(/^CONFLICT\s+\((.+)\):/, (t, [e]) => {
		t.conflicts.push(new nt(e, null));
	}),
	new l(/^Automatic merge failed;\s+(.+)$/, (t, [e]) => {
		t.result = e;
	})
];
const de = (t, e) => Object.assign(Wr(t), pe(t, e));
const Wr = (t) => S(new Nr(), qr, t);
function Nt(t) {
	return t.length ? {
		commands: ["merge", ...t],
		format: "utf-8",
		parser(e, n) {
			const r = de(e, n);
			if (r.failed) throw new F(r);
			return r;
		}
	} : b("Git.merge requires at least one option");
}
function Kr(t, e, n) {
	const r = n.includes("deleted"), s = n.includes("tag") || /^refs\/tags/.test(t), o = !n.includes("new");
	return {
		deleted: r,
		tag: s,
		branch: !s,
		new: !o,
		alreadyUpdated: o,
		local: t,
		remote: e
	};
}
const Hr = [
	new l(/^Pushing to (.+)$/, (t, [e]) => {
		t.repo = e;
	}),
	new l(/^updating local tracking ref '(.+)'/, (t, [e]) => {
		t.ref = {
			...t.ref || {},
			local: e
		};
	}),
	new l(/^[=*-]\s+([^:]+):(\S+)\s+\[(.+)]$/, (t, [e, n, r]) => {
		t.pushed.push(Kr(e, n, r));
	}),
	new l(/^Branch '([^']+)' set up to track remote branch '([^']+)' from '([^']+)'/, (t, [e, n, r]) => {
		t.branch = {
			...t.branch || {},
			local: e,
			remote: n,
			remoteName: r
		};
	}),
	new l(/^([^:]+):(\S+)\s+([a-z0-9]+)\.\.([a-z0-9]+)$/, (t, [e, n, r, s]) => {
		t.update = {
			head: {
				local: e,
				remote: n
			},
			hash: {
				from: r,
				to: s
			}
		};
	})
];
const Vr = (t, e) => {
	const n = Yr(t, e), r = me(t, e);
	return {
		...n,
		...r
	};
};
const Yr = (t, e) => S({ pushed: [] }, Hr, [t, e]);
function Qr(t = {}, e) {
	return O(e, "--tags"), ge(t, e);
}
function ge(t = {}, e) {
	const n = ["push", ...e];
	return t.branch && n.splice(1, 0, t.branch), t.remote && n.splice(1, 0, t.remote), ht(n, "-v"), O(n, "--verbose"), O(n, "--porcelain"), {
		commands: n,
		format: "utf-8",
		parser: Vr
	};
}
function Xr() {
	return {
		showBuffer() {
			const t = ["show", ...m(arguments, 1)];
			return t.includes("--binary") || t.splice(1, 0, "--binary"), this._runTask(Ht(t), u(arguments));
		},
		show() {
			const t = ["show", ...m(arguments, 1)];
			return this._runTask(g(t), u(arguments));
		}
	};
}
const Jr = /^(.+)\0(.+)$/;
var Zr = class {
	constructor(e, n, r) {
		if (this.path = e, this.index = n, this.working_dir = r, n === "R" || r === "R") {
			const s = Jr.exec(e) || [
				null,
				e,
				e
			];
			this.from = s[2] || "", this.path = s[1] || "";
		}
	}
};
var ts = class {
	constructor() {
		this.not_added = [], this.conflicted = [], this.created = [], this.deleted = [], this.ignored = void 0, this.modified = [], this.renamed = [], this.files = [], this.staged = [], this.ahead = 0, this.behind = 0, this.current = null, this.tracking = null, this.detached = !1, this.isClean = () => !this.files.length;
	}
};
function Pt(t) {
	const [e, n] = t.split(G);
	return {
		from: n || e,
		to: e
	};
}
function E(t, e, n) {
	return [`${t}${e}`, n];
}
function st(t, ...e) {
	return e.map((n) => E(t, n, (r, s) => r.conflicted.push(s)));
}
const es = new Map([
	E(" ", "A", (t, e) => t.created.push(e)),
	E(" ", "D", (t, e) => t.deleted.push(e)),
	E(" ", "M", (t, e) => t.modified.push(e)),
	E("A", " ", (t, e) => {
		t.created.push(e), t.staged.push(e);
	}),
	E("A", "M", (t, e) => {
		t.created.push(e), t.staged.push(e), t.modified.push(e);
	}),
	E("D", " ", (t, e) => {
		t.deleted.push(e), t.staged.push(e);
	}),
	E("M", " ", (t, e) => {
		t.modified.push(e), t.staged.push(e);
	}),
	E("M", "M", (t, e) => {
		t.modified.push(e), t.staged.push(e);
	}),
	E("R", " ", (t, e) => {
		t.renamed.push(Pt(e));
	}),
	E("R", "M", (t, e) => {
		const n = Pt(e);
		t.renamed.push(n), t.modified.push(n.to);
	}),
	E("!", "!", (t, e) => {
		(t.ignored = t.ignored || []).push(e);
	}),
	E("?", "?", (t, e) => t.not_added.push(e)),
	...st("A", "A", "U"),
	...st("D", "D", "U"),
	...st("U", "A", "D", "U"),
	["##", (t, e) => {
		const n = /ahead (\d+)/, r = /behind (\d+)/, s = /^(.+?(?=(?:\.{3}|\s|$)))/, o = /\.{3}(\S*)/, i = /\son\s(\S+?)(?=\.{3}|$)/;
		let a = n.exec(e);
		t.ahead = a && +a[1] || 0, a = r.exec(e), t.behind = a && +a[1] || 0, a = s.exec(e), t.current = w(a?.[1], p, null), a = o.exec(e), t.tracking = w(a?.[1], p, null), a = i.exec(e), a && (t.current = w(a?.[1], p, t.current)), t.detached = /\(no branch\)/.test(e);
	}]
]);
const ns = function(t) {
	const e = t.split(G), n = new ts();
	for (let r = 0, s = e.length; r < s;) {
		let o = e[r++].trim();
		o && (o.charAt(0) === "R" && (o += G + (e[r++] || "")), rs(n, o));
	}
	return n;
};
function rs(t, e) {
	const n = e.trim();
	switch (" ") {
		case n.charAt(2): return r(n.charAt(0), n.charAt(1), n.slice(3));
		case n.charAt(1): return r(" ", n.charAt(0), n.slice(2));
		default: return;
	}
	function r(s, o, i) {
		const a = `${s}${o}`, c = es.get(a);
		c && c(t, i), a !== "##" && a !== "!!" && t.files.push(new Zr(i, s, o));
	}
}
const ss = ["--null", "-z"];
function os(t) {
	return {
		format: "utf-8",
		commands: [
			"status",
			"--porcelain",
			"-b",
			"-u",
			"--null",
			...t.filter((n) => !ss.includes(n))
		],
		parser(n) {
			return ns(n);
		}
	};
}
const ye = "installed=false";
function H(t = 0, e = 0, n = 0, r = "", s = !0) {
	return Object.defineProperty({
		major: t,
		minor: e,
		patch: n,
		agent: r,
		installed: s
	}, "toString", {
		value() {
			return `${this.major}.${this.minor}.${this.patch}`;
		},
		configurable: !1,
		enumerable: !1
	});
}
function is() {
	return H(0, 0, 0, "", !1);
}
function as() {
	return { version() {
		return this._runTask({
			commands: ["--version"],
			format: "utf-8",
			parser: cs,
			onError(t, e, n, r) {
				if (t.exitCode === X.NOT_FOUND) return n(Buffer.from(ye));
				r(e);
			}
		});
	} };
}
const us = [new l(/version (\d+)\.(\d+)\.(\d+)(?:\s*\((.+)\))?/, (t, [e, n, r, s = ""]) => {
	Object.assign(t, H(y(e), y(n), y(r), s));
}), new l(/version (\d+)\.(\d+)\.(\D+)(.+)?$/, (t, [e, n, r, s = ""]) => {
	Object.assign(t, H(y(e), y(n), r, s));
})];
function cs(t) {
	return t === ye ? is() : S(H(0, 0, 0, t), us, t);
}
var we = class {
	constructor(e) {
		this._executor = e, this._trimmed = !1;
	}
	_runTask(e, n) {
		const r = this._executor.chain(), s = r.push(e);
		return n && Xn(e, s, n), Object.create(this, {
			then: { value: s.then.bind(s) },
			catch: { value: s.catch.bind(s) },
			_executor: { value: r }
		});
	}
	add(e) {
		return this._runTask(g(["add", ..._(e)]), u(arguments));
	}
	cmd(e, ...n) {
		return this._runTask(er(e, n, this._trimmed));
	}
	cwd(e) {
		const n = u(arguments);
		return typeof e == "string" ? this._runTask(Ct(e, this._executor), n) : typeof e?.path == "string" ? this._runTask(Ct(e.path, e.root && this._executor || void 0), n) : this._runTask(b("Git.cwd: workingDirectory must be supplied as a string"), n);
	}
	hashObject(e, n) {
		return this._runTask(lr(e, n === !0), u(arguments));
	}
	init(e) {
		return this._runTask(gr(e === !0, this._executor.cwd, m(arguments)), u(arguments));
	}
	merge() {
		return this._runTask(Nt(m(arguments)), u(arguments));
	}
	mergeFromTo(e, n) {
		return p(e) && p(n) ? this._runTask(Nt([
			e,
			n,
			...m(arguments)
		]), u(arguments, !1)) : this._runTask(b("Git.mergeFromTo requires that the 'remote' and 'branch' arguments are supplied as strings"));
	}
	outputHandler(e) {
		return this._executor.outputHandler = e, this;
	}
	push() {
		const e = ge({
			remote: w(arguments[0], p),
			branch: w(arguments[1], p)
		}, m(arguments));
		return this._runTask(e, u(arguments));
	}
	stash() {
		return this._runTask(g(["stash", ...m(arguments)]), u(arguments));
	}
	status() {
		return this._runTask(os(m(arguments)), u(arguments));
	}
};
Object.assign(we.prototype, Jn(), tr(), or(), Mn(), ur(), cr(), fr(), Gn(), wr(), $r(), Xr(), as());
const fs = (() => {
	let t = 0;
	return () => {
		t++;
		const { promise: e, done: n } = (0, import_dist$1.createDeferred)();
		return {
			promise: e,
			done: n,
			id: t
		};
	};
})();
var ls = class {
	constructor(e = 2) {
		this.concurrency = e, this.logger = $("", "scheduler"), this.pending = [], this.running = [], this.logger("Constructed, concurrency=%s", e);
	}
	schedule() {
		if (!this.pending.length || this.running.length >= this.concurrency) {
			this.logger("Schedule attempt ignored, pending=%s running=%s concurrency=%s", this.pending.length, this.running.length, this.concurrency);
			return;
		}
		const e = O(this.running, this.pending.shift());
		this.logger("Attempting id=%s", e.id), e.done(() => {
			this.logger("Completing id=", e.id), ht(this.running, e), this.schedule();
		});
	}
	next() {
		const { promise: e, id: n } = O(this.pending, fs());
		return this.logger("Scheduling id=%s", n), this.schedule(), e;
	}
};
function hs(t, e) {
	return g([
		"apply",
		...e,
		...t
	]);
}
var be = ((t) => (t.CURRENT = "*", t.LINKED = "+", t))(be || {});
var ms = class {
	constructor() {
		this.all = [], this.branches = {}, this.current = "", this.detached = !1;
	}
	push(e, n, r, s, o) {
		e === "*" && (this.detached = n, this.current = r), this.all.push(r), this.branches[r] = {
			current: e === "*",
			linkedWorkTree: e === "+",
			name: r,
			commit: s,
			label: o
		};
	}
};
const ps = [new l(/^([*+]\s)?\((?:HEAD )?detached (?:from|at) (\S+)\)\s+([a-z0-9]+)\s(.*)$/, (t, [e, n, r, s]) => {
	t.push(Mt(e), !0, n, r, s);
}), new l(/^([*+]\s)?(\S+)\s+([a-z0-9]+)\s?(.*)$/s, (t, [e, n, r, s]) => {
	t.push(Mt(e), !1, n, r, s);
})];
const ds = new l(/^(\S+)$/s, (t, [e]) => {
	t.push(be.CURRENT, !1, e, "", "");
});
function Mt(t) {
	return t ? t.charAt(0) : "";
}
function Te(t, e = !1) {
	return S(new ms(), e ? [ds] : ps, t);
}
var gs = class {
	constructor() {
		this.all = [], this.branches = {}, this.errors = [];
	}
	get success() {
		return !this.errors.length;
	}
};
function ys(t, e) {
	return {
		branch: t,
		hash: e,
		success: !0
	};
}
function ws(t) {
	return {
		branch: t,
		hash: null,
		success: !1
	};
}
const bs = /(\S+)\s+\(\S+\s([^)]+)\)/;
const ke = /^error[^']+'([^']+)'/m;
const Ts = [new l(bs, (t, [e, n]) => {
	const r = ys(e, n);
	t.all.push(r), t.branches[e] = r;
}), new l(ke, (t, [e]) => {
	const n = ws(e);
	t.errors.push(n), t.all.push(n), t.branches[e] = n;
})];
const bt = (t, e) => S(new gs(), Ts, [t, e]);
function _e(t, e) {
	return e === X.ERROR && ke.test(t);
}
function ks(t) {
	const e = [
		"-d",
		"-D",
		"--delete"
	];
	return t.some((n) => e.includes(n));
}
function _s(t) {
	const e = ks(t), n = t.includes("--show-current"), r = ["branch", ...t];
	return r.length === 1 && r.push("-a"), r.includes("-v") || r.splice(1, 0, "-v"), {
		format: "utf-8",
		commands: r,
		parser(s, o) {
			return e ? bt(s, o).all[0] : Te(s, n);
		}
	};
}
function vs() {
	return {
		format: "utf-8",
		commands: ["branch", "-v"],
		parser(t) {
			return Te(t);
		}
	};
}
function Es(t, e = !1) {
	return {
		format: "utf-8",
		commands: [
			"branch",
			"-v",
			e ? "-D" : "-d",
			...t
		],
		parser(n, r) {
			return bt(n, r);
		},
		onError({ exitCode: n, stdOut: r }, s, o, i) {
			if (!_e(String(s), n)) return i(s);
			o(r);
		}
	};
}
function Ss(t, e = !1) {
	const n = {
		format: "utf-8",
		commands: [
			"branch",
			"-v",
			e ? "-D" : "-d",
			t
		],
		parser(r, s) {
			return bt(r, s).branches[t];
		},
		onError({ exitCode: r, stdErr: s, stdOut: o }, i, a, c) {
			if (!_e(String(i), r)) return c(i);
			throw new F(n.parser(q(o), q(s)), String(i));
		}
	};
	return n;
}
function Rs(t) {
	return {
		commands: ["check-ignore", ...t],
		format: "utf-8",
		parser: Os
	};
}
function Os(t) {
	return t.split(/\n/g).map(Cs).filter(Boolean);
}
function Cs(t) {
	const e = t.trim().replace(/^["']|["']$/g, "");
	return e && (0, node_path.normalize)(e);
}
const As = [
	new l(/From (.+)$/, (t, [e]) => {
		t.remote = e;
	}),
	new l(/\* \[new branch]\s+(\S+)\s*-> (.+)$/, (t, [e, n]) => {
		t.branches.push({
			name: e,
			tracking: n
		});
	}),
	new l(/\* \[new tag]\s+(\S+)\s*-> (.+)$/, (t, [e, n]) => {
		t.tags.push({
			name: e,
			tracking: n
		});
	}),
	new l(/- \[deleted]\s+\S+\s*-> (.+)$/, (t, [e]) => {
		t.deleted.push({ tracking: e });
	}),
	new l(/\s*([^.]+)\.\.(\S+)\s+(\S+)\s*-> (.+)$/, (t, [e, n, r, s]) => {
		t.updated.push({
			name: r,
			tracking: s,
			to: n,
			from: e
		});
	})
];
function xs(t, e) {
	return S({
		raw: t,
		remote: null,
		branches: [],
		tags: [],
		updated: [],
		deleted: []
	}, As, [t, e]);
}
function $s(t) {
	return /^--upload-pack(=|$)/.test(t);
}
function Ns(t, e, n) {
	const r = ["fetch", ...n];
	return t && e && r.push(t, e), r.find($s) ? b("git.fetch: potential exploit argument blocked.") : {
		commands: r,
		format: "utf-8",
		parser: xs
	};
}
const Ps = [new l(/^Renaming (.+) to (.+)$/, (t, [e, n]) => {
	t.moves.push({
		from: e,
		to: n
	});
})];
function Ms(t) {
	return S({ moves: [] }, Ps, t);
}
function Ds(t, e) {
	return {
		commands: [
			"mv",
			"-v",
			..._(t),
			e
		],
		format: "utf-8",
		parser: Ms
	};
}
function Ls(t, e, n) {
	const r = ["pull", ...n];
	return t && e && r.splice(1, 0, t, e), {
		commands: r,
		format: "utf-8",
		parser(s, o) {
			return pe(s, o);
		},
		onError(s, o, i, a) {
			const c = q(s.stdOut), h = q(s.stdErr), d = zr(c, h);
			if (d) return a(new F(d));
			const T = de(c, h);
			if (T.failed) return a(new F(T));
			a(o);
		}
	};
}
function js(t) {
	const e = {};
	return ve(t, ([n]) => e[n] = { name: n }), Object.values(e);
}
function Bs(t) {
	const e = {};
	return ve(t, ([n, r, s]) => {
		Object.hasOwn(e, n) || (e[n] = {
			name: n,
			refs: {
				fetch: "",
				push: ""
			}
		}), s && r && (e[n].refs[s.replace(/[^a-z]/g, "")] = r);
	}), Object.values(e);
}
function ve(t, e) {
	lt(t, (n) => e(n.split(/\s+/)));
}
function Is(t, e, n) {
	return g([
		"remote",
		"add",
		...n,
		t,
		e
	]);
}
function Us(t) {
	const e = ["remote"];
	return t && e.push("-v"), {
		commands: e,
		format: "utf-8",
		parser: t ? Bs : js
	};
}
function Fs(t) {
	const e = [...t];
	return e[0] !== "ls-remote" && e.unshift("ls-remote"), g(e);
}
function Gs(t) {
	const e = [...t];
	return e[0] !== "remote" && e.unshift("remote"), g(e);
}
function zs(t) {
	return g([
		"remote",
		"remove",
		t
	]);
}
function qs(t = {}, e) {
	const n = le(t), r = [
		"stash",
		"list",
		...n.commands,
		...e
	], s = ce(n.splitter, n.fields, yt(r));
	return wt(r) || {
		commands: r,
		format: "utf-8",
		parser: s
	};
}
function Ws(t, e) {
	return J([
		"add",
		t,
		e
	]);
}
function Ks(t) {
	return J(["init", ...t]);
}
function J(t) {
	const e = [...t];
	return e[0] !== "submodule" && e.unshift("submodule"), g(e);
}
function Hs(t) {
	return J(["update", ...t]);
}
var Vs = class {
	constructor(e, n) {
		this.all = e, this.latest = n;
	}
};
const Ys = function(t, e = !1) {
	const n = t.split(`
`).map(Xs).filter(Boolean);
	e || n.sort(function(s, o) {
		const i = s.split("."), a = o.split(".");
		if (i.length === 1 || a.length === 1) return Qs(I(i[0]), I(a[0]));
		for (let c = 0, h = Math.max(i.length, a.length); c < h; c++) {
			const d = Ee(I(i[c]), I(a[c]));
			if (d) return d;
		}
		return 0;
	});
	return new Vs(n, e ? n[0] : [...n].reverse().find((s) => s.indexOf(".") >= 0));
};
function Qs(t, e) {
	const n = Number.isNaN(t);
	return n !== Number.isNaN(e) ? n ? 1 : -1 : n ? Ee(t, e) : 0;
}
function Ee(t, e) {
	return t === e ? 0 : t > e ? 1 : -1;
}
function Xs(t) {
	return t.trim();
}
function I(t) {
	return typeof t == "string" && parseInt(t.replace(/^\D+/g, ""), 10) || 0;
}
function Js(t = []) {
	const e = t.some((n) => /^--sort=/.test(n));
	return {
		format: "utf-8",
		commands: [
			"tag",
			"-l",
			...t
		],
		parser(n) {
			return Ys(n, e);
		}
	};
}
function Zs(t) {
	return {
		format: "utf-8",
		commands: ["tag", t],
		parser() {
			return { name: t };
		}
	};
}
function to(t, e) {
	return {
		format: "utf-8",
		commands: [
			"tag",
			"-a",
			"-m",
			e,
			t
		],
		parser() {
			return { name: t };
		}
	};
}
function f(t, e) {
	this._plugins = e, this._executor = new Qn(t.baseDir, new ls(t.maxConcurrentProcesses), e), this._trimmed = t.trimmed;
}
(f.prototype = Object.create(we.prototype)).constructor = f;
f.prototype.customBinary = function(t) {
	return this._plugins.reconfigure("binary", t), this;
};
f.prototype.env = function(t, e) {
	return arguments.length === 1 && typeof t == "object" ? this._executor.env = t : (this._executor.env = this._executor.env || {})[t] = e, this;
};
f.prototype.stashList = function(t) {
	return this._runTask(qs(dt(arguments) || {}, Q(t) && t || []), u(arguments));
};
f.prototype.mv = function(t, e) {
	return this._runTask(Ds(t, e), u(arguments));
};
f.prototype.checkoutLatestTag = function(t) {
	var e = this;
	return this.pull(function() {
		e.tags(function(n, r) {
			e.checkout(r.latest, t);
		});
	});
};
f.prototype.pull = function(t, e, n, r) {
	return this._runTask(Ls(w(t, p), w(e, p), m(arguments)), u(arguments));
};
f.prototype.fetch = function(t, e) {
	return this._runTask(Ns(w(t, p), w(e, p), m(arguments)), u(arguments));
};
f.prototype.tags = function(t, e) {
	return this._runTask(Js(m(arguments)), u(arguments));
};
f.prototype.rebase = function() {
	return this._runTask(g(["rebase", ...m(arguments)]), u(arguments));
};
f.prototype.reset = function(t) {
	return this._runTask(qn(Wn(t), m(arguments)), u(arguments));
};
f.prototype.revert = function(t) {
	const e = u(arguments);
	return typeof t != "string" ? this._runTask(b("Commit must be a string"), e) : this._runTask(g([
		"revert",
		...m(arguments, 0, !0),
		t
	]), e);
};
f.prototype.addTag = function(t) {
	const e = typeof t == "string" ? Zs(t) : b("Git.addTag requires a tag name");
	return this._runTask(e, u(arguments));
};
f.prototype.addAnnotatedTag = function(t, e) {
	return this._runTask(to(t, e), u(arguments));
};
f.prototype.deleteLocalBranch = function(t, e, n) {
	return this._runTask(Ss(t, typeof e == "boolean" ? e : !1), u(arguments));
};
f.prototype.deleteLocalBranches = function(t, e, n) {
	return this._runTask(Es(t, typeof e == "boolean" ? e : !1), u(arguments));
};
f.prototype.branch = function(t, e) {
	return this._runTask(_s(m(arguments)), u(arguments));
};
f.prototype.branchLocal = function(t) {
	return this._runTask(vs(), u(arguments));
};
f.prototype.raw = function(t) {
	const e = !Array.isArray(t), n = [].slice.call(e ? arguments : t, 0);
	for (let s = 0; s < n.length && e; s++) if (!ut(n[s])) {
		n.splice(s, n.length - s);
		break;
	}
	n.push(...m(arguments, 0, !0));
	var r = u(arguments);
	return n.length ? this._runTask(g(n, this._trimmed), r) : this._runTask(b("Raw: must supply one or more command to execute"), r);
};
f.prototype.submoduleAdd = function(t, e, n) {
	return this._runTask(Ws(t, e), u(arguments));
};
f.prototype.submoduleUpdate = function(t, e) {
	return this._runTask(Hs(m(arguments, !0)), u(arguments));
};
f.prototype.submoduleInit = function(t, e) {
	return this._runTask(Ks(m(arguments, !0)), u(arguments));
};
f.prototype.subModule = function(t, e) {
	return this._runTask(J(m(arguments)), u(arguments));
};
f.prototype.listRemote = function() {
	return this._runTask(Fs(m(arguments)), u(arguments));
};
f.prototype.addRemote = function(t, e, n) {
	return this._runTask(Is(t, e, m(arguments)), u(arguments));
};
f.prototype.removeRemote = function(t, e) {
	return this._runTask(zs(t), u(arguments));
};
f.prototype.getRemotes = function(t, e) {
	return this._runTask(Us(t === !0), u(arguments));
};
f.prototype.remote = function(t, e) {
	return this._runTask(Gs(m(arguments)), u(arguments));
};
f.prototype.tag = function(t, e) {
	const n = m(arguments);
	return n[0] !== "tag" && n.unshift("tag"), this._runTask(g(n), u(arguments));
};
f.prototype.updateServerInfo = function(t) {
	return this._runTask(g(["update-server-info"]), u(arguments));
};
f.prototype.pushTags = function(t, e) {
	const n = Qr({ remote: w(t, p) }, m(arguments));
	return this._runTask(n, u(arguments));
};
f.prototype.rm = function(t) {
	return this._runTask(g([
		"rm",
		"-f",
		..._(t)
	]), u(arguments));
};
f.prototype.rmKeepLocal = function(t) {
	return this._runTask(g([
		"rm",
		"--cached",
		..._(t)
	]), u(arguments));
};
f.prototype.catFile = function(t, e) {
	return this._catFile("utf-8", arguments);
};
f.prototype.binaryCatFile = function() {
	return this._catFile("buffer", arguments);
};
f.prototype._catFile = function(t, e) {
	var n = u(e), r = ["cat-file"], s = e[0];
	if (typeof s == "string") return this._runTask(b("Git.catFile: options must be supplied as an array of strings"), n);
	Array.isArray(s) && r.push.apply(r, s);
	const o = t === "buffer" ? Ht(r) : g(r);
	return this._runTask(o, n);
};
f.prototype.diff = function(t, e) {
	const n = p(t) ? b("git.diff: supplying options as a single string is no longer supported, switch to an array of strings") : g(["diff", ...m(arguments)]);
	return this._runTask(n, u(arguments));
};
f.prototype.diffSummary = function() {
	return this._runTask(Or(m(arguments, 1)), u(arguments));
};
f.prototype.applyPatch = function(t) {
	const e = W(t) ? hs(_(t), m([].slice.call(arguments, 1))) : b("git.applyPatch requires one or more string patches as the first argument");
	return this._runTask(e, u(arguments));
};
f.prototype.revparse = function() {
	const t = ["rev-parse", ...m(arguments, !0)];
	return this._runTask(g(t, !0), u(arguments));
};
f.prototype.clean = function(t, e, n) {
	const r = _n(t), s = r && t.join("") || w(t, p) || "", o = m([].slice.call(arguments, r ? 1 : 0));
	return this._runTask(Tn(s, o), u(arguments));
};
f.prototype.exec = function(t) {
	return this._runTask({
		commands: [],
		format: "utf-8",
		parser() {
			typeof t == "function" && t();
		}
	});
};
f.prototype.checkIgnore = function(t, e) {
	return this._runTask(Rs(_(w(t, W, []))), u(arguments));
};
f.prototype.checkIsRepo = function(t, e) {
	return this._runTask(on(w(t, p)), u(arguments));
};
function eo(t) {
	return t ? [{
		type: "spawn.before",
		action(r, s) {
			t.aborted && s.kill(new x(void 0, "abort", "Abort already signaled"));
		}
	}, {
		type: "spawn.after",
		action(r, s) {
			function o() {
				s.kill(new x(void 0, "abort", "Abort signal received"));
			}
			t.addEventListener("abort", o), s.spawned.on("close", () => t.removeEventListener("abort", o));
		}
	}] : void 0;
}
const no = $("", "plugin:allowEnvironment");
function ro(t, e = !1) {
	const n = new Set(t.map((r) => r.toLowerCase().trim()));
	return {
		type: "spawn.options",
		action(r, s) {
			const o = { ...r.env ?? process.env }, i = new Set(Object.keys(s.env).map((a) => a.toLowerCase().trim()));
			for (const a of Object.keys(o)) {
				const c = a.toLowerCase().trim();
				if (!(!Pe(c) || n.has(c))) {
					if (i.has(c)) throw new x(void 0, "allowEnvironment", `Use of "${a}" is blocked by the environment guard - add it to the allowEnvironment option to permit it`);
					no("removing ambient guarded environment variable %s", a), delete o[a];
				}
			}
			return {
				...r,
				env: {
					...o,
					GIT_TEST_DISALLOW_ABBREVIATED_OPTIONS: String(!e)
				}
			};
		}
	};
}
const so = $("", "plugin:unsafe");
const Se = new Set(["git_config_parameters"]);
const Dt = new Set();
function oo({ unsafe: t = {}, allowConfig: e = [], allowEnvironment: n = [], strict: r }) {
	const s = Ee$1(Lt(e)), o = new Set(Lt(n, (h) => h.toLowerCase())), i = t.recommended === !0 || r;
	function a(h) {
		return h.level !== "recommended" || i;
	}
	function c(h) {
		return t[h.category] === !0 ? !0 : h.configKey !== void 0 ? s(h.configKey) : h.envKey !== void 0 ? !Se.has(h.envKey) && o.has(h.envKey) : !1;
	}
	return {
		type: "spawn.args",
		action(h, { env: d }) {
			const T = Ie$1(...h), k = Ve$1(d ?? {}, process.env), R = new Set();
			for (const v of [...T.vulnerabilities, ...k.vulnerabilities]) {
				if (!c(v)) {
					if (!a(v)) continue;
					throw new x(void 0, "unsafe", io(v));
				}
				v.configKey !== void 0 && R.add(v.configKey);
			}
			for (const { key: v } of [...T.config.write, ...k.config.write]) if (!(R.has(v) || Be$1(v) || s(v))) {
				if (r) throw new x(void 0, "allowConfig", `Configuring "${v}" is not permitted without adding it to the allowConfig option`);
				ao(v);
			}
			return h;
		}
	};
}
function Lt(t, e = (n) => n) {
	return _(t ?? []).flatMap((n) => e(String(n ?? "").trim()) || []);
}
function io({ message: t, configKey: e, envKey: n }) {
	return e !== void 0 ? `${t} or adding "${e}" to the allowConfig option` : n !== void 0 && !Se.has(n) ? `${t} or adding "${n.toUpperCase()}" to the allowEnvironment option` : t;
}
function ao(t) {
	so("config key %s is not in the allowConfig list", t), !Dt.has(t) && (Dt.add(t), process.emitWarning(`simple-git: configuration key "${t}" is not in the list of known-safe keys. Add it to the allowConfig option to keep using it, it will be blocked by default in the next major version.`, { code: "SIMPLE_GIT_UNLISTED_CONFIG" }));
}
function uo(t) {
	const e = z(t, "-c");
	return {
		type: "spawn.args",
		action(n) {
			return [...e, ...n];
		}
	};
}
const jt = (0, import_dist$1.deferred)().promise;
function co({ onClose: t = !0, onExit: e = 50 } = {}) {
	function n() {
		let s = -1;
		const o = {
			close: (0, import_dist$1.deferred)(),
			closeTimeout: (0, import_dist$1.deferred)(),
			exit: (0, import_dist$1.deferred)(),
			exitTimeout: (0, import_dist$1.deferred)()
		}, i = Promise.race([t === !1 ? jt : o.closeTimeout.promise, e === !1 ? jt : o.exitTimeout.promise]);
		return r(t, o.close, o.closeTimeout), r(e, o.exit, o.exitTimeout), {
			close(a) {
				s = a, o.close.done();
			},
			exit(a) {
				s = a, o.exit.done();
			},
			get exitCode() {
				return s;
			},
			result: i
		};
	}
	function r(s, o, i) {
		s !== !1 && (s === !0 ? o.promise : o.promise.then(() => Tt(s))).then(i.done);
	}
	return {
		type: "spawn.after",
		async action(s, { spawned: o, close: i }) {
			const a = n();
			let c = !0, h = () => {
				c = !1;
			};
			o.stdout?.on("data", h), o.stderr?.on("data", h), o.on("error", h), o.on("close", (d) => a.close(d)), o.on("exit", (d) => a.exit(d));
			try {
				await a.result, c && await Tt(50), i(a.exitCode);
			} catch (d) {
				i(a.exitCode, d);
			}
		}
	};
}
const Re = $("", "plugin:binary");
const fo = "Invalid value supplied for custom binary, requires a single string or an array containing either one or two strings";
const lo = "Invalid value supplied for custom binary, restricted characters must be removed or supply the unsafe.allowUnsafeCustomBinary option";
const ho = /^([a-z]:)?([a-z0-9/.\\_~-]+)$/i;
const mo = /^([a-z]:)?([a-z0-9._~-]+( [a-z0-9._~-]+)*)?([/\\][a-z0-9._~-]+( [a-z0-9._~-]+)*)+$/i;
function po(t, e) {
	return !t || !(ho.test(t) || e === 0 && mo.test(t));
}
function Bt(t, e) {
	if (t.length < 1 || t.length > 2) throw new x(void 0, "binary", fo);
	if (t.some(po)) if (e) Re("permitted unsafe binary %o", t);
	else throw new x(void 0, "binary", lo);
	const [r, s] = t;
	return {
		binary: r,
		prefix: s
	};
}
function go(t, e = ["git"], n = !1) {
	let r = Bt(_(e), n);
	t.on("binary", (s) => {
		r = Bt(_(s), n), Re.info("reconfiguring %o", r);
	}), t.append("spawn.binary", () => r.binary), t.append("spawn.args", (s) => r.prefix ? [r.prefix, ...s] : s);
}
const Oe = {
	DISALLOWED_ABBREVIATED: {
		text: "disallowed abbreviated or ambiguous option",
		solution: "Unambiguous abbreviated options blocked with unsafe.allowAbbreviatedOptions setting: {message}"
	},
	UNKNOWN: {
		text: "~ unknown ~",
		solution: void 0
	}
};
function yo(t) {
	if (!t) return "UNKNOWN";
	for (const [e, { text: n }] of Object.entries(Oe)) if (t.startsWith(`fatal: ${n}`)) return e;
	return "UNKNOWN";
}
var wo = class extends A {
	constructor(e = "") {
		const n = yo(e);
		super(void 0, Oe[n].solution?.replace("{message}", e) ?? e), this.reason = n;
	}
};
function bo(t) {
	return !!(t.exitCode && t.stdErr.length);
}
function To(t) {
	return Buffer.concat([...t.stdOut, ...t.stdErr]);
}
function ko(t = !1, e = bo, n = To) {
	return (r, s) => !t && r || !e(s) ? r : n(s);
}
function _o(t, e) {
	return t === 128 && e.startsWith("fatal:") ? new wo(e) : new A(void 0, e);
}
function It(t) {
	return {
		type: "task.error",
		action(e, n) {
			const r = t(e.error, {
				stdErr: n.stdErr,
				stdOut: n.stdOut,
				exitCode: n.exitCode
			});
			return Buffer.isBuffer(r) ? { error: _o(n.exitCode, r.toString("utf-8")) } : { error: r };
		}
	};
}
const ot = $("", "plugin:input");
function vo(t) {
	return {
		type: "spawn.after",
		action(e, { commands: n, input: r, spawned: { stdin: s } }) {
			if (!s) return;
			const o = t?.([...n]) ?? r;
			if (!o) return ot("generated zero length content, not writing to stdin");
			ot("writing %s bytes to stdin", Qe(o)), s.on("error", (i) => {
				i.code !== "EPIPE" && ot("[ERROR] stdin error %o", i);
			}), s.end(o);
		}
	};
}
var Eo = class {
	constructor() {
		this.plugins = new Set(), this.events = new node_events.EventEmitter();
	}
	on(e, n) {
		this.events.on(e, n);
	}
	reconfigure(e, n) {
		this.events.emit(e, n);
	}
	append(e, n) {
		const r = O(this.plugins, {
			type: e,
			action: n
		});
		return () => this.plugins.delete(r);
	}
	add(e) {
		const n = [];
		return _(e).forEach((r) => {
			r && this.plugins.add(O(n, r));
		}), () => {
			n.forEach((r) => {
				this.plugins.delete(r);
			});
		};
	}
	exec(e, n, r) {
		let s = n;
		const o = Object.freeze(Object.create(r));
		for (const i of this.plugins) i.type === e && (s = i.action(s, o));
		return s;
	}
};
function So(t) {
	const e = "--progress", n = [
		"checkout",
		"clone",
		"fetch",
		"pull",
		"push"
	];
	return [{
		type: "spawn.args",
		action(o, i) {
			return n.includes(i.method) ? Ye(o, e) : o;
		}
	}, {
		type: "spawn.after",
		action(o, i) {
			i.commands.includes(e) && i.spawned.stderr?.on("data", (a) => {
				const c = /^([\s\S]+?):\s*(\d+)% \((\d+)\/(\d+)\)/.exec(a.toString("utf8"));
				c && t({
					method: i.method,
					stage: Ro(c[1]),
					progress: y(c[2]),
					processed: y(c[3]),
					total: y(c[4])
				});
			});
		}
	}];
}
function Ro(t) {
	return String(t.toLowerCase().split(" ", 1)) || "unknown";
}
function Oo(t) {
	const e = Xe(t, ["uid", "gid"]);
	return {
		type: "spawn.options",
		action(n) {
			return {
				...e,
				...n
			};
		}
	};
}
function Co() {
	return {
		type: "spawn.args",
		action(t) {
			const e = [];
			let n;
			function r$2(s) {
				(n = n || []).push(...s);
			}
			for (let s = 0; s < t.length; s++) {
				const o$1 = t[s];
				if (r(o$1)) {
					r$2(o(o$1));
					continue;
				}
				if (o$1 === "--") {
					r$2(t.slice(s + 1).flatMap((i) => r(i) && o(i) || i));
					break;
				}
				e.push(o$1);
			}
			if (n && Ao(t) && Ke$1(...t)) throw new x(void 0, "unsafe", `pathspec values starting with "-" can't be used with "git ${e.find((s) => !s.startsWith("-"))}", it passes the arguments after "--" to "git fetch" where they would be read as options`);
			return n ? [
				...e,
				"--",
				...n.map(String)
			] : e;
		}
	};
}
function Ao(t) {
	return t.some((e) => r(e) && o(e).some((n) => n.startsWith("-")));
}
function xo({ block: t, stdErr: e = !0, stdOut: n = !0 }) {
	if (t > 0) return {
		type: "spawn.after",
		action(r, s) {
			let o;
			function i() {
				o && clearTimeout(o), o = setTimeout(c, t);
			}
			function a() {
				s.spawned.stdout?.off("data", i), s.spawned.stderr?.off("data", i), s.spawned.off("exit", a), s.spawned.off("close", a), o && clearTimeout(o);
			}
			function c() {
				a(), s.kill(new x(void 0, "timeout", "block timeout reached"));
			}
			n && s.spawned.stdout?.on("data", i), e && s.spawned.stderr?.on("data", i), s.spawned.on("exit", a), s.spawned.on("close", a), i();
		}
	};
}
const Io = (t, e) => {
	const n = new Eo(), r = nn(t && (typeof t == "string" ? { baseDir: t } : t) || {}, e);
	if (!Ft(r.baseDir)) throw new ze(r, "Cannot use simple-git on a directory that does not exist");
	return Array.isArray(r.config) && n.add(uo(r.config)), n.add(oo({
		unsafe: r.unsafe,
		allowConfig: r.allowConfig,
		allowEnvironment: r.allowEnvironment,
		strict: r.strict === !0
	})), n.add(co(r.completion)), r.abort && n.add(eo(r.abort)), r.progress && n.add(So(r.progress)), r.timeout && n.add(xo(r.timeout)), r.spawnOptions && n.add(Oo(r.spawnOptions)), n.add(Co()), n.add(vo(r.input)), n.add(It(ko(!0))), r.errors && n.add(It(r.errors)), go(n, r.binary, r.unsafe?.allowUnsafeCustomBinary), n.add(ro(r.allowEnvironment ?? [], r.unsafe?.allowAbbreviatedOptions)), new f(r, n);
};
// src/git/run.ts
var GitFailure = class extends UserError {
	result;
	constructor(args, result) {
		super(`git ${args[0]} failed: ${result.stderr.trim() || `exit code ${result.exitCode}`}`, "Mend what git reports, then run again.");
		this.result = result;
	}
};
const SILENCE_LIMIT_MS = 6e5;
const FIXED_ENVIRONMENT = {
	LC_ALL: "C",
	GIT_TERMINAL_PROMPT: "0",
	GIT_OPTIONAL_LOCKS: "0",
	GIT_LITERAL_PATHSPECS: "1"
};
var Git = class {
	folder;
	#env;
	constructor(folder, env = {}) {
		this.folder = folder;
		this.#env = {
			...process.env,
			...FIXED_ENVIRONMENT,
			...env
		};
	}
	async attempt(args, options = {}) {
		const env = Object.fromEntries(Object.entries({
			...this.#env,
			...options.env
		}).filter(([, value]) => value !== void 0));
		let result;
		const git = Io({
			baseDir: this.folder,
			allowEnvironment: Object.keys(env),
			allowConfig: ["*"],
			unsafe: { allowUnsafeConfigEnvCount: true },
			input: () => Buffer.from(options.input ?? ""),
			completion: { onExit: false },
			timeout: { block: SILENCE_LIMIT_MS },
			errors: (error, { exitCode, stdOut, stdErr }) => {
				if (error instanceof Error && "plugin" in error) return error;
				result = {
					exitCode,
					stdout: Buffer.concat(stdOut.splice(0)),
					stderr: Buffer.concat(stdErr).toString()
				};
			}
		});
		try {
			await git.env(env).raw([...args]);
		} catch (error) {
			throw new UserError(`git ${args[0]} could not run: ${messageOf(error)}`, "Mend that, then run again.");
		}
		if (!result || result.exitCode < 0 && result.stderr.includes("ENOENT")) throw new UserError("git is not installed, or is not on PATH.", "Install git 2.38 or later.");
		return result;
	}
	async bytes(args, options) {
		const result = await this.attempt(args, options);
		if (result.exitCode !== 0) throw new GitFailure(args, result);
		return result.stdout;
	}
	async text(args, options) {
		return (await this.bytes(args, options)).toString().replace(/\n$/, "");
	}
};
// src/git/repository.ts
const USUAL_DEFAULTS = [
	"refs/remotes/origin/main",
	"refs/remotes/origin/master",
	"refs/heads/main",
	"refs/heads/master"
];
var Repository = class {
	git;
	remote;
	objects;
	constructor(git, remote) {
		this.git = git;
		this.remote = remote;
		this.objects = new ObjectStore(git, remote && ((ids) => remote.blobs(ids)));
	}
	async resolve(name) {
		const [revision] = await this.resolveAll([name]);
		return revision;
	}
	async resolveAll(names) {
		const input = names.map((name) => `${name.replaceAll("\n", " ")}^{commit}\n`).join("");
		const found = (await this.git.text(["cat-file", "--batch-check=%(objectname)"], { input })).split("\n");
		return names.map((name, index) => revisionOf(name, found[index] ?? ""));
	}
	async defaultBranch() {
		const listing = await this.git.text([
			"for-each-ref",
			"--format=%(refname) %(symref)",
			"refs/remotes/*/HEAD",
			...USUAL_DEFAULTS
		]);
		const targets = new Map(listing.split("\n").map((line) => line.split(" ")));
		const ref = ["refs/remotes/origin/HEAD", ...targets.keys()].map((ref) => targets.get(ref)).find(Boolean) ?? USUAL_DEFAULTS.find((usual) => targets.has(usual));
		return ref ? {
			name: ref.replace(/^refs\/(remotes|heads)\//, ""),
			branch: branchOfRef(ref)
		} : void 0;
	}
	async branchName(revision) {
		if (this.remote) return revision;
		const { stdout } = await this.git.attempt([
			"rev-parse",
			"--symbolic-full-name",
			"--verify",
			"--end-of-options",
			revision
		]);
		return branchOfRef(stdout.toString());
	}
	async commitsOfRefs(matches) {
		if (this.remote) return this.remote.refs(matches);
		return (await this.git.text([
			"for-each-ref",
			"--format=%(objectname) %(refname)",
			"refs/heads",
			"refs/remotes",
			"refs/tags"
		])).split("\n").flatMap((line) => {
			const [, id, name] = /^(\w+) refs\/(?:heads|tags|remotes\/[^/]+)\/(.+)$/.exec(line) ?? [];
			return id && name && matches(name) ? [id] : [];
		});
	}
	async mergeBases(base, heads) {
		const args = [
			"merge-base",
			"--all",
			base.commit,
			...heads
		];
		const result = await this.git.attempt(args);
		if (result.exitCode === 0) return result.stdout.toString().trim().split("\n");
		if (result.exitCode !== 1) throw new GitFailure(args, result);
		if (await this.git.text(["rev-parse", "--is-shallow-repository"]) === "true") throw new UserError(`This clone is too shallow to show where the branch left \`${base.name}\`.`, "Run `git fetch --unshallow`. With actions/checkout, set `fetch-depth: 0`.");
		throw new UserError(`The branch and \`${base.name}\` have unrelated histories: they share no commit.`, "Name the branch that this one will be merged into: `oneleaf check --base origin/main`.");
	}
	async merge(ours, theirs) {
		const args = [
			"merge-tree",
			"--write-tree",
			"--name-only",
			"--no-messages",
			"-z",
			ours,
			theirs
		];
		const result = await this.git.attempt(args);
		const [tree = "", ...paths] = result.stdout.toString().split("\0");
		if (!isObjectId(tree)) {
			await this.requireRecentGit();
			throw new GitFailure(args, result);
		}
		const conflicts = [...new Set(paths.filter(Boolean))];
		return {
			tree,
			conflicts: result.exitCode !== 0 && conflicts.length === 0 ? ["."] : conflicts
		};
	}
	async requireRecentGit() {
		const version = await this.git.text(["version"]);
		const [major = 0, minor = 0] = version.match(/\d+/g)?.map(Number) ?? [];
		if (major > 2 || major === 2 && minor >= 38) return;
		throw new UserError(`oneleaf needs git 2.38 or later to merge without touching your files, but this is ${version}.`, "Upgrade git, for example with `apt-get install git`, `brew install git` or `winget upgrade Git.Git`.");
	}
};
function branchOfRef(ref) {
	return /^refs\/(?:heads|remotes\/[^/]+)\/(.+)$/m.exec(ref)?.[1] ?? "";
}
function revisionOf(name, commit) {
	if (isObjectId(commit)) return {
		name,
		commit
	};
	if (name === "HEAD") throw new UserError("This repository has no commit yet.", "Commit your project first.");
	const branch = name.replace(/^origin\//, "");
	throw new UserError(`\`${name}\` is not a branch, tag or commit in this repository.`, `Check the spelling, or fetch it with \`git fetch origin ${branch}:refs/remotes/origin/${branch}\` and use \`origin/${branch}\`.`);
}
function isObjectId(text) {
	return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
}
async function openCheckout(cwd) {
	const args = [
		"rev-parse",
		"--is-inside-work-tree",
		"--show-cdup",
		"--show-prefix",
		"--absolute-git-dir"
	];
	const result = await new Git(cwd).attempt(args);
	if (result.stderr.includes("not a git repository")) throw new UserError(`${cwd} is not in a git repository.`, "Run oneleaf inside your project's clone, or start one with `git init`.");
	if (result.exitCode !== 0) throw new GitFailure(args, result);
	const output = result.stdout.toString().replace(/\n$/, "");
	const [, up, prefix = "", gitFolder = ""] = /^true\n((?:\.\.\/)*)\n(|.*?\/)\n(.*)$/s.exec(output) ?? [];
	if (up === void 0) return {
		repository: new Repository(new Git(cwd)),
		workTree: void 0,
		gitFolder: cwd,
		folder: ""
	};
	const workTree = (0, node_path.resolve)(cwd, up);
	const anchored = ["GIT_DIR", "GIT_WORK_TREE"].flatMap((name) => process.env[name] ? [[name, (0, node_path.resolve)(cwd, process.env[name])]] : []);
	return {
		repository: new Repository(new Git(workTree, Object.fromEntries(anchored))),
		workTree,
		gitFolder,
		folder: prefix.slice(0, -1)
	};
}
// src/git/work-tree.ts
const MOST_BYTES_READ = 6291456;
async function readWorkTree(repository, root, gitFolder) {
	const { git, objects } = repository;
	const status = await git.text([
		"status",
		"--porcelain=v2",
		"-z",
		...[
			"--branch",
			"--no-ahead-behind",
			"--untracked-files=all",
			"--no-renames",
			"--ignore-submodules"
		]
	]);
	const commit = /^# branch\.oid (\w+)/.exec(status)?.[1];
	const entries = new Map(commit ? (await objects.tree(commit)).entries : []);
	const unmerged = new Map();
	const dirty = new Set();
	const onDisk = new Set();
	for (const record of status.split("\0")) {
		const [, kind, details = "", path] = /^([1u?])((?<=1)(?: \S+){7}|(?<=u)(?: \S+){9}|) (.*)$/s.exec(record) ?? [];
		if (path === void 0 || kind === "?" && isInstalled(path)) continue;
		const [, flags = "", , ...fields] = details.split(" ");
		const entryAt = (mode, id) => entryOf(fields[mode] ?? "", fields[id] ?? "");
		if (kind === "1") setEntry(entries, path, entryAt(1, 4));
		if (kind === "u") unmerged.set(path, {
			original: entryAt(0, 4),
			ours: entryAt(1, 5),
			theirs: entryAt(2, 6)
		});
		if (!flags.endsWith(".")) onDisk.add(path);
		dirty.add(path);
	}
	await layDiskOver(entries, repository, root, onDisk);
	const note = (name) => {
		const path = (0, node_path.join)(gitFolder, name);
		return (0, node_fs.existsSync)(path) ? (0, node_fs.readFileSync)(path, "utf8").split("\n")[0] : void 0;
	};
	const rebasing = note("rebase-merge/head-name") ?? note("rebase-apply/head-name");
	const merging = note("MERGE_HEAD");
	const incoming = merging ?? (rebasing === void 0 ? void 0 : note("REBASE_HEAD"));
	const checkedOut = /(?:^|\0)# branch\.head (?!\(detached\))([^\0]*)/.exec(status)?.[1];
	return {
		tree: objects.treeOf(entries),
		branch: checkedOut ?? /^refs\/heads\/(.*)/.exec(rebasing ?? "")?.[1] ?? "",
		dirty,
		unmerged,
		operation: rebasing !== void 0 ? "rebase" : merging ? "merge" : void 0,
		incoming: incoming && isObjectId(incoming) ? incoming : void 0
	};
}
async function layDiskOver(entries, { git, objects }, root, paths) {
	const files = [];
	for (const path of paths) {
		const stats = statusOf(root, path);
		if (stats?.isSymbolicLink()) entries.set(path, {
			id: `link ${path}`,
			mode: LINK
		});
		else if (!stats?.isFile()) entries.delete(path);
		else if (mayBeText(path)) files.push({
			path,
			mode: entries.get(path)?.mode === "100755" ? "100755" : "100644"
		});
	}
	if (files.length === 0) return;
	const input = files.map(({ path }) => `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`).join("");
	const ids = (await git.text(["hash-object", "--stdin-paths"], { input })).split("\n");
	for (const [position, { path, mode }] of files.entries()) {
		const id = ids[position] ?? "";
		entries.set(path, {
			id,
			mode
		});
		objects.provide(id, () => readStart((0, node_path.join)(root, path)));
	}
}
function statusOf(root, path) {
	let [place, stats] = [root, void 0];
	for (const part of path.split("/")) {
		if (stats && !stats.isDirectory()) return void 0;
		place = (0, node_path.join)(place, part);
		stats = (0, node_fs.lstatSync)(place, { throwIfNoEntry: false });
		if (!stats) return void 0;
	}
	return stats;
}
function readStart(path) {
	if ((0, node_fs.lstatSync)(path).size <= MOST_BYTES_READ) return (0, node_fs.readFileSync)(path);
	const [descriptor, buffer] = [(0, node_fs.openSync)(path, "r"), Buffer.alloc(MOST_BYTES_READ)];
	try {
		return buffer.subarray(0, (0, node_fs.readSync)(descriptor, buffer));
	} finally {
		(0, node_fs.closeSync)(descriptor);
	}
}
// src/commands/head.ts
function requireWorkTree({ workTree }, help) {
	if (workTree === void 0) throw new UserError("There is no work tree here: this is a bare repository.", help);
	return workTree;
}
async function resolveSides(checkout, baseName, headName) {
	const { repository, gitFolder } = checkout;
	const root = headName === void 0 ? requireWorkTree(checkout, "Name a branch with `check --head`, or run in a clone.") : void 0;
	const usual = repository.defaultBranch();
	const resolveBoth = async () => repository.resolveAll([baseName ?? (await usual)?.name ?? noDefaultBranch(), headName ?? "HEAD"]);
	const [[base, { commit }], defaultBranch, workTree, named] = await Promise.all([
		resolveBoth(),
		usual,
		root === void 0 ? void 0 : readWorkTree(repository, root, gitFolder),
		headName && repository.branchName(headName)
	]);
	const branch = workTree?.branch ?? named ?? "";
	return {
		base,
		head: {
			commit,
			branch,
			isShared: async () => branch === defaultBranch?.branch,
			workTree
		}
	};
}
function noDefaultBranch() {
	throw new UserError("There is no default branch to compare with: no remote names one, and there is no `main` or `master`.", "Pass `--base BRANCH`, or run `git remote set-head origin --auto`.");
}
// src/report/graph-view.ts
const GRAPH_FORMATS = {
	text: asText,
	json: asJson,
	mermaid: asMermaid,
	dot: asDot
};
function asText({ apps, plan }) {
	if (plan) return plan.map((pair) => `${printable(pair.join("."))}\n`).join("");
	if (apps.length === 0) return "No Django migrations were found.\n";
	return apps.map(({ label, path, leaves, migrations }) => {
		const lines = migrations.map(({ name, parents, replaces }) => {
			if (!parents) return `  ${name}  (replaced by a squash)`;
			const names = parents.map((parent) => parent.path === path ? parent.name : `${parent.label}.${parent.name}`);
			const notes = [names.length > 0 && `after ${names.join(", ")}`, replaces.length > 0 && `replaces ${replaces.length}`];
			return [`${leaves.includes(name) ? "*" : " "} ${name}`, ...notes.filter(Boolean)].join("  ");
		});
		return [`${label} (${path}): ${count(migrations.length, "migration")}, ${count(leaves.length, "leaf", "leaves")}`, ...lines].map((line) => `${printable(line)}\n`).join("");
	}).join("\n");
}
function asJson({ apps, plan }) {
	const onDisk = apps.map((app) => ({
		...app,
		migrations: app.migrations.map(({ parents: _, ...written }) => written)
	}));
	return `${JSON.stringify({
		version: 1,
		apps: onDisk,
		plan
	}, null, 2)}\n`;
}
function draw({ apps, plan }) {
	if (plan) {
		const nodes = plan.map((pair, index) => ({
			id: `n${index}`,
			text: pair.join(".")
		}));
		return {
			groups: [{
				title: "plan",
				nodes
			}],
			edges: nodes.slice(1).map(({ id }, index) => [`n${index}`, id])
		};
	}
	const inUse = apps.flatMap(({ path, migrations }) => migrations.flatMap(({ name, parents }) => parents ? [{
		path,
		name,
		parents
	}] : []));
	const ids = new Map(inUse.map(({ path, name }, index) => [`${path}/${name}`, `n${index}`]));
	const idOf = (node) => ids.get(`${node.path}/${node.name}`) ?? "";
	return {
		groups: apps.map(({ label, path }) => ({
			title: label,
			nodes: inUse.filter((node) => node.path === path).map((node) => ({
				id: idOf(node),
				text: node.name
			}))
		})),
		edges: inUse.flatMap((node) => node.parents.filter(idOf).map((parent) => [idOf(parent), idOf(node)]))
	};
}
function mermaidLabel(text) {
	return `"${text.replace(/[^\w .-]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}
function asMermaid(view) {
	const { groups, edges } = draw(view);
	return [
		"flowchart TD",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph app${index}[${mermaidLabel(title)}]`,
			...nodes.map(({ id, text }) => `    ${id}[${mermaidLabel(text)}]`),
			"  end"
		]),
		...edges.map(([from, to]) => `  ${from} --> ${to}`),
		""
	].join("\n");
}
function asDot(view) {
	const { groups, edges } = draw(view);
	const label = (text) => `label="${printable(text).replace(/["\\]/g, "\\$&")}"`;
	return [
		"digraph migrations {",
		"  node [shape=box];",
		...groups.flatMap(({ title, nodes }, index) => [
			`  subgraph cluster_${index} {`,
			`    ${label(title)};`,
			...nodes.map(({ id, text }) => `    ${id} [${label(text)}];`),
			"  }"
		]),
		...edges.map(([from, to]) => `  ${from} -> ${to};`),
		"}",
		""
	].join("\n");
}
// src/report/json.ts
function reportAsJson({ rebase, findings, plan }) {
	const changes = plan.map((change) => change.kind === "rename" ? {
		kind: change.kind,
		from: change.from,
		to: change.to
	} : {
		kind: change.kind,
		path: change.path
	});
	return stringify({
		version: 1,
		rebase,
		findings: findings.map(published),
		plan: changes
	});
}
function findingsAsJson(findings) {
	return stringify({
		version: 1,
		findings: findings.map(published)
	});
}
function published({ rule, severity, path, line, message, help }) {
	return {
		rule,
		severity,
		path,
		line,
		message,
		help
	};
}
function stringify(value) {
	return `${JSON.stringify(value, null, 2).replaceAll("##[", "##\\u005b")}\n`;
}
// src/report/moves.ts
function describeMove(label, { from, to, follows, reason }) {
	const why = reason ? `: ${reason.replaceAll("`", "")}` : "";
	if (to === null) return `drop ${label}.${from}${why}`;
	if (from === null) return `add ${label}.${to}, which joins ${listed(follows)}${why}`;
	const parents = follows.length > 0 ? `after ${listed(follows)}` : "first in its app";
	return from === to ? `put ${label}.${from} ${parents}` : `rename ${label}.${from} to ${to}, ${parents}`;
}
function planLines({ apps, plan }) {
	const moved = new Set(apps.flatMap(({ path, moves }) => moves.map(({ from, to }) => `${path}/${to ?? from}.py`)));
	const others = plan.flatMap((change) => {
		if (change.kind === "rename") return moved.has(change.to) ? [] : [`move ${change.from} to ${change.to}`];
		return moved.has(change.path) ? [] : [`update ${change.path}`];
	});
	return [...apps.flatMap(({ label, moves }) => moves.map((move) => describeMove(label, move))), ...others].map(printable);
}
function commitMessage(report) {
	return `${printable(`Rebase the migrations of ${listed(report.apps.map(({ label }) => label), 3)} onto ${report.base.name}`)}\n\n${planLines(report).map((line) => `- ${line}\n`).join("")}`;
}
function rollbackCommands({ apps }) {
	return apps.filter(({ moves }) => moves.some(({ from }) => from !== null)).map(({ label, rollbackTo }) => `python manage.py migrate ${shellWord(label)} ${shellWord(rollbackTo)}`);
}
// src/report/text.ts
const LONGEST_SOURCE_LINE = 160;
function findingsAsText(findings, terminal) {
	return findings.map((finding) => `${findingLines(finding, terminal).join("\n")}\n\n`).join("");
}
function findingLines({ rule, severity, path, line, message, help, related }, { colours, read }) {
	const paint = {
		error: colours.red,
		warning: colours.yellow,
		note: colours.cyan
	}[severity];
	const bytes = rule === "git-conflict" ? void 0 : read(path);
	const source = bytes?.includes(0) ? void 0 : bytes?.toString().split(/\r\n?|\n/, line)[line - 1]?.trim();
	const gutter = " ".repeat(String(line).length);
	const lines = [`${paint(colours.bold(`${severity}[${rule}]`))}: ${colours.bold(printable(message))}`, `${gutter}${colours.dim("-->")} ${printable(path)}:${line}`];
	if (source) {
		const shown = printable(source.length > LONGEST_SOURCE_LINE ? `${source.slice(0, LONGEST_SOURCE_LINE)}...` : source);
		lines.push(`${colours.dim(`${line} |`)} ${shown}`, `${colours.dim(`${gutter} |`)} ${paint("^".repeat(shown.length))}`);
	}
	if (related) lines.push(`${gutter} see: ${printable(related.path)}:${related.line}`);
	const [first = "", ...rest] = help.split("\n").map(printable);
	return [
		...lines,
		`${gutter} ${colours.bold("help")}: ${first}`,
		...rest.map((text) => `${gutter}       ${text}`.trimEnd())
	];
}
function tally(findings) {
	const of = (severity) => {
		const number = findings.filter((finding) => finding.severity === severity).length;
		return number > 0 ? [count(number, severity)] : [];
	};
	return listed([
		...of("error"),
		...of("warning"),
		...of("note")
	]) || "No problems";
}
function planAsText(report, heading, { colours }) {
	const lines = [colours.bold(heading), ...planLines(report).map((line) => `  ${line}`)];
	if (report.whySafe) lines.push(printable(report.whySafe));
	if (report.notChecked.length > 0) lines.push(printable(`Not checked: ${listed(report.notChecked)}.`));
	return `${lines.join("\n")}\n\n`;
}
const VERDICTS = {
	"not-needed": "No rebase is needed.",
	ready: "A rebase is ready.",
	blocked: "The rebase is blocked."
};
function conclusion({ rebase, findings }) {
	return `${tally(findings)}. ${VERDICTS[rebase]}`;
}
function reportAsText(report, terminal) {
	const { rebase, findings, checked, base } = report;
	const scope = `${count(checked.migrations, "migration")} in ${count(checked.apps, "app")}`;
	const none = checked.apps === 0 ? "No Django migrations were found. A migrations folder needs an __init__.py, and must not be ignored by git.\n" : "";
	const plan = rebase === "ready" ? planAsText(report, "Plan:", terminal) : "";
	const summary = `${conclusion(report)} Checked ${scope} against ${printable(base.name)}.`;
	return `${findingsAsText(findings, terminal)}${plan}${none}${terminal.colours.bold(summary)}\n`;
}
function rebaseAsText({ report, changes, commits, operation }, terminal) {
	const base = printable(report.base.name);
	if (report.rebase === "blocked") return `${findingsAsText(report.findings.filter(({ severity }) => severity === "error"), terminal)}The rebase is blocked, and nothing was changed.\n`;
	const warnings = findingsAsText(report.findings.filter(({ rule }) => [
		"stale-reference",
		"base-conflict",
		"operation-clash"
	].includes(rule)), terminal);
	if (changes.length === 0) return `${warnings}Nothing to rebase onto ${base}.\n`;
	const lines = [];
	if (commits.length > 0) lines.push("Committed:", ...commits.map(({ id, message }) => `  ${id.slice(0, 7)} ${printable(message.split("\n")[0] ?? "")}`));
	else if (operation) lines.push("The migration and marker files are staged. Once any other conflicts are resolved, go on:", `  git ${operation} --continue`);
	else if (report.head.hasBase) lines.push("Review the change, then commit it.");
	else {
		const merge = `git merge ${printable(shellWord(report.base.name))}`;
		lines.push(`Django cannot load these migrations until ${base} is merged. Next:`, "  git add --all && git commit --message \"Rebase migrations\"", `  ${merge}`);
		if (changes.some((change) => change.kind !== "rename" && change.path.endsWith(".txt"))) lines.push("That merge will stop on a marker file. Run `oneleaf rebase` again to settle it.");
	}
	lines.push(...appliedDatabaseAdvice(report, commits.length > 0));
	return `${warnings}${report.rebase === "ready" ? planAsText(report, `Rebased onto ${base}:`, terminal) : ""}${lines.join("\n")}\n`;
}
function appliedDatabaseAdvice(report, committed) {
	const unapply = rollbackCommands(report);
	if (unapply.length === 0) return [];
	const back = `git switch --detach ${report.head.commit.slice(0, 12)}`;
	return [
		"",
		"A database that has applied the old names must unapply them with the old files, which loses the data that they added:",
		...(committed ? [
			back,
			...unapply,
			"git switch -",
			"python manage.py migrate"
		] : unapply).map((command) => `  ${printable(command)}`)
	];
}
Object.defineProperty(exports, "GRAPH_FORMATS", {
	enumerable: true,
	get: function() {
		return GRAPH_FORMATS;
	}
});
Object.defineProperty(exports, "Git", {
	enumerable: true,
	get: function() {
		return Git;
	}
});
Object.defineProperty(exports, "GitFailure", {
	enumerable: true,
	get: function() {
		return GitFailure;
	}
});
Object.defineProperty(exports, "Graph", {
	enumerable: true,
	get: function() {
		return Graph;
	}
});
Object.defineProperty(exports, "PythonFile", {
	enumerable: true,
	get: function() {
		return PythonFile;
	}
});
Object.defineProperty(exports, "RULES", {
	enumerable: true,
	get: function() {
		return RULES;
	}
});
Object.defineProperty(exports, "Repository", {
	enumerable: true,
	get: function() {
		return Repository;
	}
});
Object.defineProperty(exports, "UserError", {
	enumerable: true,
	get: function() {
		return UserError;
	}
});
Object.defineProperty(exports, "__commonJSMin", {
	enumerable: true,
	get: function() {
		return __commonJSMin;
	}
});
Object.defineProperty(exports, "__exportAll", {
	enumerable: true,
	get: function() {
		return __exportAll;
	}
});
Object.defineProperty(exports, "__toESM", {
	enumerable: true,
	get: function() {
		return __toESM;
	}
});
Object.defineProperty(exports, "append", {
	enumerable: true,
	get: function() {
		return append;
	}
});
Object.defineProperty(exports, "argumentOf", {
	enumerable: true,
	get: function() {
		return argumentOf;
	}
});
Object.defineProperty(exports, "array", {
	enumerable: true,
	get: function() {
		return array;
	}
});
Object.defineProperty(exports, "assetPath", {
	enumerable: true,
	get: function() {
		return assetPath;
	}
});
Object.defineProperty(exports, "assigns", {
	enumerable: true,
	get: function() {
		return assigns;
	}
});
Object.defineProperty(exports, "baseName", {
	enumerable: true,
	get: function() {
		return baseName;
	}
});
Object.defineProperty(exports, "boolean", {
	enumerable: true,
	get: function() {
		return boolean;
	}
});
Object.defineProperty(exports, "changesBetween", {
	enumerable: true,
	get: function() {
		return changesBetween;
	}
});
Object.defineProperty(exports, "check", {
	enumerable: true,
	get: function() {
		return check;
	}
});
Object.defineProperty(exports, "check$1", {
	enumerable: true,
	get: function() {
		return check$2;
	}
});
Object.defineProperty(exports, "childrenOf", {
	enumerable: true,
	get: function() {
		return childrenOf;
	}
});
Object.defineProperty(exports, "commitMessage", {
	enumerable: true,
	get: function() {
		return commitMessage;
	}
});
Object.defineProperty(exports, "compareApps", {
	enumerable: true,
	get: function() {
		return compareApps;
	}
});
Object.defineProperty(exports, "compareMigrations", {
	enumerable: true,
	get: function() {
		return compareMigrations;
	}
});
Object.defineProperty(exports, "compareText", {
	enumerable: true,
	get: function() {
		return compareText;
	}
});
Object.defineProperty(exports, "conclusion", {
	enumerable: true,
	get: function() {
		return conclusion;
	}
});
Object.defineProperty(exports, "configPaths", {
	enumerable: true,
	get: function() {
		return configPaths;
	}
});
Object.defineProperty(exports, "contentsAfter", {
	enumerable: true,
	get: function() {
		return contentsAfter;
	}
});
Object.defineProperty(exports, "count", {
	enumerable: true,
	get: function() {
		return count;
	}
});
Object.defineProperty(exports, "cycle", {
	enumerable: true,
	get: function() {
		return cycle;
	}
});
Object.defineProperty(exports, "dottedName", {
	enumerable: true,
	get: function() {
		return dottedName;
	}
});
Object.defineProperty(exports, "finding", {
	enumerable: true,
	get: function() {
		return finding;
	}
});
Object.defineProperty(exports, "findingsAsJson", {
	enumerable: true,
	get: function() {
		return findingsAsJson;
	}
});
Object.defineProperty(exports, "findingsAsText", {
	enumerable: true,
	get: function() {
		return findingsAsText;
	}
});
Object.defineProperty(exports, "fingerprint", {
	enumerable: true,
	get: function() {
		return fingerprint;
	}
});
Object.defineProperty(exports, "firstNumber", {
	enumerable: true,
	get: function() {
		return firstNumber;
	}
});
Object.defineProperty(exports, "folderOf", {
	enumerable: true,
	get: function() {
		return folderOf;
	}
});
Object.defineProperty(exports, "fullName", {
	enumerable: true,
	get: function() {
		return fullName;
	}
});
Object.defineProperty(exports, "getDotPath", {
	enumerable: true,
	get: function() {
		return getDotPath;
	}
});
Object.defineProperty(exports, "groupBy", {
	enumerable: true,
	get: function() {
		return groupBy;
	}
});
Object.defineProperty(exports, "hasErrors", {
	enumerable: true,
	get: function() {
		return hasErrors;
	}
});
Object.defineProperty(exports, "importsIn", {
	enumerable: true,
	get: function() {
		return importsIn;
	}
});
Object.defineProperty(exports, "isEmptyMerge", {
	enumerable: true,
	get: function() {
		return isEmptyMerge;
	}
});
Object.defineProperty(exports, "isInstalled", {
	enumerable: true,
	get: function() {
		return isInstalled;
	}
});
Object.defineProperty(exports, "isMarkerFile", {
	enumerable: true,
	get: function() {
		return isMarkerFile;
	}
});
Object.defineProperty(exports, "isObjectId", {
	enumerable: true,
	get: function() {
		return isObjectId;
	}
});
Object.defineProperty(exports, "isSettingsFile", {
	enumerable: true,
	get: function() {
		return isSettingsFile;
	}
});
Object.defineProperty(exports, "isSquash", {
	enumerable: true,
	get: function() {
		return isSquash;
	}
});
Object.defineProperty(exports, "isStatement", {
	enumerable: true,
	get: function() {
		return isStatement;
	}
});
Object.defineProperty(exports, "isWithin", {
	enumerable: true,
	get: function() {
		return isWithin;
	}
});
Object.defineProperty(exports, "joinPath", {
	enumerable: true,
	get: function() {
		return joinPath;
	}
});
Object.defineProperty(exports, "keyOf", {
	enumerable: true,
	get: function() {
		return keyOf;
	}
});
Object.defineProperty(exports, "lastNumber", {
	enumerable: true,
	get: function() {
		return lastNumber;
	}
});
Object.defineProperty(exports, "leafList", {
	enumerable: true,
	get: function() {
		return leafList;
	}
});
Object.defineProperty(exports, "lineOf", {
	enumerable: true,
	get: function() {
		return lineOf;
	}
});
Object.defineProperty(exports, "listed", {
	enumerable: true,
	get: function() {
		return listed;
	}
});
Object.defineProperty(exports, "literal", {
	enumerable: true,
	get: function() {
		return literal;
	}
});
Object.defineProperty(exports, "loadParser", {
	enumerable: true,
	get: function() {
		return loadParser;
	}
});
Object.defineProperty(exports, "loadProject", {
	enumerable: true,
	get: function() {
		return loadProject;
	}
});
Object.defineProperty(exports, "mayBeText", {
	enumerable: true,
	get: function() {
		return mayBeText;
	}
});
Object.defineProperty(exports, "mermaidLabel", {
	enumerable: true,
	get: function() {
		return mermaidLabel;
	}
});
Object.defineProperty(exports, "messageOf", {
	enumerable: true,
	get: function() {
		return messageOf;
	}
});
Object.defineProperty(exports, "migrationAttribute", {
	enumerable: true,
	get: function() {
		return migrationAttribute;
	}
});
Object.defineProperty(exports, "migrationClass", {
	enumerable: true,
	get: function() {
		return migrationClass;
	}
});
Object.defineProperty(exports, "missingDependency", {
	enumerable: true,
	get: function() {
		return missingDependency;
	}
});
Object.defineProperty(exports, "nameOfFile", {
	enumerable: true,
	get: function() {
		return nameOfFile;
	}
});
Object.defineProperty(exports, "nearest", {
	enumerable: true,
	get: function() {
		return nearest;
	}
});
Object.defineProperty(exports, "nullish", {
	enumerable: true,
	get: function() {
		return nullish;
	}
});
Object.defineProperty(exports, "number", {
	enumerable: true,
	get: function() {
		return number;
	}
});
Object.defineProperty(exports, "object", {
	enumerable: true,
	get: function() {
		return object;
	}
});
Object.defineProperty(exports, "openCheckout", {
	enumerable: true,
	get: function() {
		return openCheckout;
	}
});
Object.defineProperty(exports, "optional", {
	enumerable: true,
	get: function() {
		return optional;
	}
});
Object.defineProperty(exports, "parseHeader", {
	enumerable: true,
	get: function() {
		return parseHeader;
	}
});
Object.defineProperty(exports, "parseJson", {
	enumerable: true,
	get: function() {
		return parseJson;
	}
});
Object.defineProperty(exports, "partWayOf", {
	enumerable: true,
	get: function() {
		return partWayOf;
	}
});
Object.defineProperty(exports, "pathFor", {
	enumerable: true,
	get: function() {
		return pathFor;
	}
});
Object.defineProperty(exports, "pipe", {
	enumerable: true,
	get: function() {
		return pipe;
	}
});
Object.defineProperty(exports, "plannedContent", {
	enumerable: true,
	get: function() {
		return plannedContent;
	}
});
Object.defineProperty(exports, "postOrder", {
	enumerable: true,
	get: function() {
		return postOrder;
	}
});
Object.defineProperty(exports, "printable", {
	enumerable: true,
	get: function() {
		return printable;
	}
});
Object.defineProperty(exports, "qualifiedName", {
	enumerable: true,
	get: function() {
		return qualifiedName;
	}
});
Object.defineProperty(exports, "quoted", {
	enumerable: true,
	get: function() {
		return quoted;
	}
});
Object.defineProperty(exports, "reachable", {
	enumerable: true,
	get: function() {
		return reachable;
	}
});
Object.defineProperty(exports, "readMigration", {
	enumerable: true,
	get: function() {
		return readMigration;
	}
});
Object.defineProperty(exports, "readWorkTree", {
	enumerable: true,
	get: function() {
		return readWorkTree;
	}
});
Object.defineProperty(exports, "rebaseAsText", {
	enumerable: true,
	get: function() {
		return rebaseAsText;
	}
});
Object.defineProperty(exports, "rebaseCommand", {
	enumerable: true,
	get: function() {
		return rebaseCommand;
	}
});
Object.defineProperty(exports, "remember", {
	enumerable: true,
	get: function() {
		return remember;
	}
});
Object.defineProperty(exports, "reportAsJson", {
	enumerable: true,
	get: function() {
		return reportAsJson;
	}
});
Object.defineProperty(exports, "reportAsText", {
	enumerable: true,
	get: function() {
		return reportAsText;
	}
});
Object.defineProperty(exports, "requireWorkTree", {
	enumerable: true,
	get: function() {
		return requireWorkTree;
	}
});
Object.defineProperty(exports, "require_fastest_levenshtein", {
	enumerable: true,
	get: function() {
		return require_fastest_levenshtein;
	}
});
Object.defineProperty(exports, "require_picocolors", {
	enumerable: true,
	get: function() {
		return require_picocolors;
	}
});
Object.defineProperty(exports, "require_posix", {
	enumerable: true,
	get: function() {
		return require_posix;
	}
});
Object.defineProperty(exports, "resolveSides", {
	enumerable: true,
	get: function() {
		return resolveSides;
	}
});
Object.defineProperty(exports, "rewriteMarker", {
	enumerable: true,
	get: function() {
		return rewriteMarker;
	}
});
Object.defineProperty(exports, "rollbackCommands", {
	enumerable: true,
	get: function() {
		return rollbackCommands;
	}
});
Object.defineProperty(exports, "safeParse", {
	enumerable: true,
	get: function() {
		return safeParse;
	}
});
Object.defineProperty(exports, "sameCode", {
	enumerable: true,
	get: function() {
		return sameCode;
	}
});
Object.defineProperty(exports, "sameEntry", {
	enumerable: true,
	get: function() {
		return sameEntry;
	}
});
Object.defineProperty(exports, "sequenceItems", {
	enumerable: true,
	get: function() {
		return sequenceItems;
	}
});
Object.defineProperty(exports, "shellWord", {
	enumerable: true,
	get: function() {
		return shellWord;
	}
});
Object.defineProperty(exports, "silencer", {
	enumerable: true,
	get: function() {
		return silencer;
	}
});
Object.defineProperty(exports, "statementsInScope", {
	enumerable: true,
	get: function() {
		return statementsInScope;
	}
});
Object.defineProperty(exports, "statusOf", {
	enumerable: true,
	get: function() {
		return statusOf;
	}
});
Object.defineProperty(exports, "string", {
	enumerable: true,
	get: function() {
		return string;
	}
});
Object.defineProperty(exports, "stringValue", {
	enumerable: true,
	get: function() {
		return stringValue;
	}
});
Object.defineProperty(exports, "tally", {
	enumerable: true,
	get: function() {
		return tally;
	}
});
Object.defineProperty(exports, "unique", {
	enumerable: true,
	get: function() {
		return unique;
	}
});
Object.defineProperty(exports, "uniqueBy", {
	enumerable: true,
	get: function() {
		return uniqueBy;
	}
});
Object.defineProperty(exports, "unknown", {
	enumerable: true,
	get: function() {
		return unknown;
	}
});
Object.defineProperty(exports, "unreadableFindings", {
	enumerable: true,
	get: function() {
		return unreadableFindings;
	}
});
Object.defineProperty(exports, "unresolvedConflicts", {
	enumerable: true,
	get: function() {
		return unresolvedConflicts;
	}
});
Object.defineProperty(exports, "version", {
	enumerable: true,
	get: function() {
		return version;
	}
});
Object.defineProperty(exports, "walk", {
	enumerable: true,
	get: function() {
		return walk;
	}
});
Object.defineProperty(exports, "withoutNumber", {
	enumerable: true,
	get: function() {
		return withoutNumber;
	}
});
