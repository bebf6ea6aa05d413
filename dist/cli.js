#!/usr/bin/env node
const require_verify = require("./verify.js");
let node_crypto = require("node:crypto");
let node_fs = require("node:fs");
let node_path = require("node:path");
let node_readline = require("node:readline");
let node_v8 = require("node:v8");
// node_modules/commander/lib/error.js
var require_error = require_verify.__commonJSMin(((exports) => {
	var CommanderError = class extends Error {
		constructor(exitCode, code, message) {
			super(message);
			Error.captureStackTrace(this, this.constructor);
			this.name = this.constructor.name;
			this.code = code;
			this.exitCode = exitCode;
			this.nestedError = void 0;
		}
	};
	var InvalidArgumentError = class extends CommanderError {
		constructor(message) {
			super(1, "commander.invalidArgument", message);
			Error.captureStackTrace(this, this.constructor);
			this.name = this.constructor.name;
		}
	};
	exports.CommanderError = CommanderError;
	exports.InvalidArgumentError = InvalidArgumentError;
}));
// node_modules/commander/lib/argument.js
var require_argument = require_verify.__commonJSMin(((exports) => {
	const { InvalidArgumentError } = require_error();
	var Argument = class {
		constructor(name, description) {
			this.description = description || "";
			this.variadic = false;
			this.parseArg = void 0;
			this.defaultValue = void 0;
			this.defaultValueDescription = void 0;
			this.argChoices = void 0;
			switch (name[0]) {
				case "<":
					this.required = true;
					this._name = name.slice(1, -1);
					break;
				case "[":
					this.required = false;
					this._name = name.slice(1, -1);
					break;
				default:
					this.required = true;
					this._name = name;
			}
			if (this._name.endsWith("...")) {
				this.variadic = true;
				this._name = this._name.slice(0, -3);
			}
		}
		name() {
			return this._name;
		}
		_collectValue(value, previous) {
			if (previous === this.defaultValue || !Array.isArray(previous)) return [value];
			previous.push(value);
			return previous;
		}
		default(value, description) {
			this.defaultValue = value;
			this.defaultValueDescription = description;
			return this;
		}
		argParser(fn) {
			this.parseArg = fn;
			return this;
		}
		choices(values) {
			this.argChoices = values.slice();
			this.parseArg = (arg, previous) => {
				if (!this.argChoices.includes(arg)) throw new InvalidArgumentError(`Allowed choices are ${this.argChoices.join(", ")}.`);
				if (this.variadic) return this._collectValue(arg, previous);
				return arg;
			};
			return this;
		}
		argRequired() {
			this.required = true;
			return this;
		}
		argOptional() {
			this.required = false;
			return this;
		}
	};
	function humanReadableArgName(arg) {
		const nameOutput = arg.name() + (arg.variadic === true ? "..." : "");
		return arg.required ? "<" + nameOutput + ">" : "[" + nameOutput + "]";
	}
	exports.Argument = Argument;
	exports.humanReadableArgName = humanReadableArgName;
}));
// node_modules/commander/lib/help.js
var require_help = require_verify.__commonJSMin(((exports) => {
	const { humanReadableArgName } = require_argument();
	var Help = class {
		constructor() {
			this.helpWidth = void 0;
			this.minWidthToWrap = 40;
			this.sortSubcommands = false;
			this.sortOptions = false;
			this.showGlobalOptions = false;
		}
		prepareContext(contextOptions) {
			this.helpWidth = this.helpWidth ?? contextOptions.helpWidth ?? 80;
		}
		visibleCommands(cmd) {
			const visibleCommands = cmd.commands.filter((cmd) => !cmd._hidden);
			const helpCommand = cmd._getHelpCommand();
			if (helpCommand && !helpCommand._hidden) visibleCommands.push(helpCommand);
			if (this.sortSubcommands) visibleCommands.sort((a, b) => {
				return a.name().localeCompare(b.name());
			});
			return visibleCommands;
		}
		compareOptions(a, b) {
			const getSortKey = (option) => {
				return option.short ? option.short.replace(/^-/, "") : option.long.replace(/^--/, "");
			};
			return getSortKey(a).localeCompare(getSortKey(b));
		}
		visibleOptions(cmd) {
			const visibleOptions = cmd.options.filter((option) => !option.hidden);
			const helpOption = cmd._getHelpOption();
			if (helpOption && !helpOption.hidden) {
				const removeShort = helpOption.short && cmd._findOption(helpOption.short);
				const removeLong = helpOption.long && cmd._findOption(helpOption.long);
				if (!removeShort && !removeLong) visibleOptions.push(helpOption);
				else if (helpOption.long && !removeLong) visibleOptions.push(cmd.createOption(helpOption.long, helpOption.description));
				else if (helpOption.short && !removeShort) visibleOptions.push(cmd.createOption(helpOption.short, helpOption.description));
			}
			if (this.sortOptions) visibleOptions.sort(this.compareOptions);
			return visibleOptions;
		}
		visibleGlobalOptions(cmd) {
			if (!this.showGlobalOptions) return [];
			const globalOptions = [];
			for (let ancestorCmd = cmd.parent; ancestorCmd; ancestorCmd = ancestorCmd.parent) {
				const visibleOptions = ancestorCmd.options.filter((option) => !option.hidden);
				globalOptions.push(...visibleOptions);
			}
			if (this.sortOptions) globalOptions.sort(this.compareOptions);
			return globalOptions;
		}
		visibleArguments(cmd) {
			if (cmd._argsDescription) cmd.registeredArguments.forEach((argument) => {
				argument.description = argument.description || cmd._argsDescription[argument.name()] || "";
			});
			if (cmd.registeredArguments.find((argument) => argument.description)) return cmd.registeredArguments;
			return [];
		}
		subcommandTerm(cmd) {
			const args = cmd.registeredArguments.map((arg) => humanReadableArgName(arg)).join(" ");
			return cmd._name + (cmd._aliases[0] ? "|" + cmd._aliases[0] : "") + (cmd.options.length ? " [options]" : "") + (args ? " " + args : "");
		}
		optionTerm(option) {
			return option.flags;
		}
		argumentTerm(argument) {
			return argument.name();
		}
		longestSubcommandTermLength(cmd, helper) {
			return helper.visibleCommands(cmd).reduce((max, command) => {
				return Math.max(max, this.displayWidth(helper.styleSubcommandTerm(helper.subcommandTerm(command))));
			}, 0);
		}
		longestOptionTermLength(cmd, helper) {
			return helper.visibleOptions(cmd).reduce((max, option) => {
				return Math.max(max, this.displayWidth(helper.styleOptionTerm(helper.optionTerm(option))));
			}, 0);
		}
		longestGlobalOptionTermLength(cmd, helper) {
			return helper.visibleGlobalOptions(cmd).reduce((max, option) => {
				return Math.max(max, this.displayWidth(helper.styleOptionTerm(helper.optionTerm(option))));
			}, 0);
		}
		longestArgumentTermLength(cmd, helper) {
			return helper.visibleArguments(cmd).reduce((max, argument) => {
				return Math.max(max, this.displayWidth(helper.styleArgumentTerm(helper.argumentTerm(argument))));
			}, 0);
		}
		commandUsage(cmd) {
			let cmdName = cmd._name;
			if (cmd._aliases[0]) cmdName = cmdName + "|" + cmd._aliases[0];
			let ancestorCmdNames = "";
			for (let ancestorCmd = cmd.parent; ancestorCmd; ancestorCmd = ancestorCmd.parent) ancestorCmdNames = ancestorCmd.name() + " " + ancestorCmdNames;
			return ancestorCmdNames + cmdName + " " + cmd.usage();
		}
		commandDescription(cmd) {
			return cmd.description();
		}
		subcommandDescription(cmd) {
			return cmd.summary() || cmd.description();
		}
		optionDescription(option) {
			const extraInfo = [];
			if (option.argChoices) extraInfo.push(`choices: ${option.argChoices.map((choice) => JSON.stringify(choice)).join(", ")}`);
			if (option.defaultValue !== void 0) {
				if (option.required || option.optional || option.isBoolean() && typeof option.defaultValue === "boolean") extraInfo.push(`default: ${option.defaultValueDescription || JSON.stringify(option.defaultValue)}`);
			}
			if (option.presetArg !== void 0 && option.optional) extraInfo.push(`preset: ${JSON.stringify(option.presetArg)}`);
			if (option.envVar !== void 0) extraInfo.push(`env: ${option.envVar}`);
			if (extraInfo.length > 0) {
				const extraDescription = `(${extraInfo.join(", ")})`;
				if (option.description) return `${option.description} ${extraDescription}`;
				return extraDescription;
			}
			return option.description;
		}
		argumentDescription(argument) {
			const extraInfo = [];
			if (argument.argChoices) extraInfo.push(`choices: ${argument.argChoices.map((choice) => JSON.stringify(choice)).join(", ")}`);
			if (argument.defaultValue !== void 0) extraInfo.push(`default: ${argument.defaultValueDescription || JSON.stringify(argument.defaultValue)}`);
			if (extraInfo.length > 0) {
				const extraDescription = `(${extraInfo.join(", ")})`;
				if (argument.description) return `${argument.description} ${extraDescription}`;
				return extraDescription;
			}
			return argument.description;
		}
		formatItemList(heading, items, helper) {
			if (items.length === 0) return [];
			return [
				helper.styleTitle(heading),
				...items,
				""
			];
		}
		groupItems(unsortedItems, visibleItems, getGroup) {
			const result = new Map();
			unsortedItems.forEach((item) => {
				const group = getGroup(item);
				if (!result.has(group)) result.set(group, []);
			});
			visibleItems.forEach((item) => {
				const group = getGroup(item);
				if (!result.has(group)) result.set(group, []);
				result.get(group).push(item);
			});
			return result;
		}
		formatHelp(cmd, helper) {
			const termWidth = helper.padWidth(cmd, helper);
			const helpWidth = helper.helpWidth ?? 80;
			function callFormatItem(term, description) {
				return helper.formatItem(term, termWidth, description, helper);
			}
			let output = [`${helper.styleTitle("Usage:")} ${helper.styleUsage(helper.commandUsage(cmd))}`, ""];
			const commandDescription = helper.commandDescription(cmd);
			if (commandDescription.length > 0) output = output.concat([helper.boxWrap(helper.styleCommandDescription(commandDescription), helpWidth), ""]);
			const argumentList = helper.visibleArguments(cmd).map((argument) => {
				return callFormatItem(helper.styleArgumentTerm(helper.argumentTerm(argument)), helper.styleArgumentDescription(helper.argumentDescription(argument)));
			});
			output = output.concat(this.formatItemList("Arguments:", argumentList, helper));
			this.groupItems(cmd.options, helper.visibleOptions(cmd), (option) => option.helpGroupHeading ?? "Options:").forEach((options, group) => {
				const optionList = options.map((option) => {
					return callFormatItem(helper.styleOptionTerm(helper.optionTerm(option)), helper.styleOptionDescription(helper.optionDescription(option)));
				});
				output = output.concat(this.formatItemList(group, optionList, helper));
			});
			if (helper.showGlobalOptions) {
				const globalOptionList = helper.visibleGlobalOptions(cmd).map((option) => {
					return callFormatItem(helper.styleOptionTerm(helper.optionTerm(option)), helper.styleOptionDescription(helper.optionDescription(option)));
				});
				output = output.concat(this.formatItemList("Global Options:", globalOptionList, helper));
			}
			this.groupItems(cmd.commands, helper.visibleCommands(cmd), (sub) => sub.helpGroup() || "Commands:").forEach((commands, group) => {
				const commandList = commands.map((sub) => {
					return callFormatItem(helper.styleSubcommandTerm(helper.subcommandTerm(sub)), helper.styleSubcommandDescription(helper.subcommandDescription(sub)));
				});
				output = output.concat(this.formatItemList(group, commandList, helper));
			});
			return output.join("\n");
		}
		displayWidth(str) {
			return stripColor(str).length;
		}
		styleTitle(str) {
			return str;
		}
		styleUsage(str) {
			return str.split(" ").map((word) => {
				if (word === "[options]") return this.styleOptionText(word);
				if (word === "[command]") return this.styleSubcommandText(word);
				if (word[0] === "[" || word[0] === "<") return this.styleArgumentText(word);
				return this.styleCommandText(word);
			}).join(" ");
		}
		styleCommandDescription(str) {
			return this.styleDescriptionText(str);
		}
		styleOptionDescription(str) {
			return this.styleDescriptionText(str);
		}
		styleSubcommandDescription(str) {
			return this.styleDescriptionText(str);
		}
		styleArgumentDescription(str) {
			return this.styleDescriptionText(str);
		}
		styleDescriptionText(str) {
			return str;
		}
		styleOptionTerm(str) {
			return this.styleOptionText(str);
		}
		styleSubcommandTerm(str) {
			return str.split(" ").map((word) => {
				if (word === "[options]") return this.styleOptionText(word);
				if (word[0] === "[" || word[0] === "<") return this.styleArgumentText(word);
				return this.styleSubcommandText(word);
			}).join(" ");
		}
		styleArgumentTerm(str) {
			return this.styleArgumentText(str);
		}
		styleOptionText(str) {
			return str;
		}
		styleArgumentText(str) {
			return str;
		}
		styleSubcommandText(str) {
			return str;
		}
		styleCommandText(str) {
			return str;
		}
		padWidth(cmd, helper) {
			return Math.max(helper.longestOptionTermLength(cmd, helper), helper.longestGlobalOptionTermLength(cmd, helper), helper.longestSubcommandTermLength(cmd, helper), helper.longestArgumentTermLength(cmd, helper));
		}
		preformatted(str) {
			return /\n[^\S\r\n]/.test(str);
		}
		formatItem(term, termWidth, description, helper) {
			const itemIndent = 2;
			const itemIndentStr = " ".repeat(itemIndent);
			if (!description) return itemIndentStr + term;
			const paddedTerm = term.padEnd(termWidth + term.length - helper.displayWidth(term));
			const spacerWidth = 2;
			const remainingWidth = (this.helpWidth ?? 80) - termWidth - spacerWidth - itemIndent;
			let formattedDescription;
			if (remainingWidth < this.minWidthToWrap || helper.preformatted(description)) formattedDescription = description;
			else formattedDescription = helper.boxWrap(description, remainingWidth).replace(/\n/g, "\n" + " ".repeat(termWidth + spacerWidth));
			return itemIndentStr + paddedTerm + " ".repeat(spacerWidth) + formattedDescription.replace(/\n/g, `\n${itemIndentStr}`);
		}
		boxWrap(str, width) {
			if (width < this.minWidthToWrap) return str;
			const rawLines = str.split(/\r\n|\n/);
			const chunkPattern = /[\s]*[^\s]+/g;
			const wrappedLines = [];
			rawLines.forEach((line) => {
				const chunks = line.match(chunkPattern);
				if (chunks === null) {
					wrappedLines.push("");
					return;
				}
				let sumChunks = [chunks.shift()];
				let sumWidth = this.displayWidth(sumChunks[0]);
				chunks.forEach((chunk) => {
					const visibleWidth = this.displayWidth(chunk);
					if (sumWidth + visibleWidth <= width) {
						sumChunks.push(chunk);
						sumWidth += visibleWidth;
						return;
					}
					wrappedLines.push(sumChunks.join(""));
					const nextChunk = chunk.trimStart();
					sumChunks = [nextChunk];
					sumWidth = this.displayWidth(nextChunk);
				});
				wrappedLines.push(sumChunks.join(""));
			});
			return wrappedLines.join("\n");
		}
	};
	function stripColor(str) {
		return str.replace(/\x1b\[\d*(;\d*)*m/g, "");
	}
	exports.Help = Help;
	exports.stripColor = stripColor;
}));
// node_modules/commander/lib/option.js
var require_option = require_verify.__commonJSMin(((exports) => {
	const { InvalidArgumentError } = require_error();
	var Option = class {
		constructor(flags, description) {
			this.flags = flags;
			this.description = description || "";
			this.required = flags.includes("<");
			this.optional = flags.includes("[");
			this.variadic = /\w\.\.\.[>\]]$/.test(flags);
			this.mandatory = false;
			const optionFlags = splitOptionFlags(flags);
			this.short = optionFlags.shortFlag;
			this.long = optionFlags.longFlag;
			this.negate = false;
			if (this.long) this.negate = this.long.startsWith("--no-");
			this.defaultValue = void 0;
			this.defaultValueDescription = void 0;
			this.presetArg = void 0;
			this.envVar = void 0;
			this.parseArg = void 0;
			this.hidden = false;
			this.argChoices = void 0;
			this.conflictsWith = [];
			this.implied = void 0;
			this.helpGroupHeading = void 0;
		}
		default(value, description) {
			this.defaultValue = value;
			this.defaultValueDescription = description;
			return this;
		}
		preset(arg) {
			this.presetArg = arg;
			return this;
		}
		conflicts(names) {
			this.conflictsWith = this.conflictsWith.concat(names);
			return this;
		}
		implies(impliedOptionValues) {
			let newImplied = impliedOptionValues;
			if (typeof impliedOptionValues === "string") newImplied = { [impliedOptionValues]: true };
			this.implied = Object.assign(this.implied || {}, newImplied);
			return this;
		}
		env(name) {
			this.envVar = name;
			return this;
		}
		argParser(fn) {
			this.parseArg = fn;
			return this;
		}
		makeOptionMandatory(mandatory = true) {
			this.mandatory = !!mandatory;
			return this;
		}
		hideHelp(hide = true) {
			this.hidden = !!hide;
			return this;
		}
		_collectValue(value, previous) {
			if (previous === this.defaultValue || !Array.isArray(previous)) return [value];
			previous.push(value);
			return previous;
		}
		choices(values) {
			this.argChoices = values.slice();
			this.parseArg = (arg, previous) => {
				if (!this.argChoices.includes(arg)) throw new InvalidArgumentError(`Allowed choices are ${this.argChoices.join(", ")}.`);
				if (this.variadic) return this._collectValue(arg, previous);
				return arg;
			};
			return this;
		}
		name() {
			if (this.long) return this.long.replace(/^--/, "");
			return this.short.replace(/^-/, "");
		}
		attributeName() {
			if (this.negate) return camelcase(this.name().replace(/^no-/, ""));
			return camelcase(this.name());
		}
		helpGroup(heading) {
			this.helpGroupHeading = heading;
			return this;
		}
		is(arg) {
			return this.short === arg || this.long === arg;
		}
		isBoolean() {
			return !this.required && !this.optional && !this.negate;
		}
	};
	var DualOptions = class {
		constructor(options) {
			this.positiveOptions = new Map();
			this.negativeOptions = new Map();
			this.dualOptions = new Set();
			options.forEach((option) => {
				if (option.negate) this.negativeOptions.set(option.attributeName(), option);
				else this.positiveOptions.set(option.attributeName(), option);
			});
			this.negativeOptions.forEach((value, key) => {
				if (this.positiveOptions.has(key)) this.dualOptions.add(key);
			});
		}
		valueFromOption(value, option) {
			const optionKey = option.attributeName();
			if (!this.dualOptions.has(optionKey)) return true;
			const preset = this.negativeOptions.get(optionKey).presetArg;
			const negativeValue = preset !== void 0 ? preset : false;
			return option.negate === (negativeValue === value);
		}
	};
	function camelcase(str) {
		return str.split("-").reduce((str, word) => {
			return str + word[0].toUpperCase() + word.slice(1);
		});
	}
	function splitOptionFlags(flags) {
		let shortFlag;
		let longFlag;
		const shortFlagExp = /^-[^-]$/;
		const longFlagExp = /^--[^-]/;
		const flagParts = flags.split(/[ |,]+/).concat("guard");
		if (shortFlagExp.test(flagParts[0])) shortFlag = flagParts.shift();
		if (longFlagExp.test(flagParts[0])) longFlag = flagParts.shift();
		if (!shortFlag && shortFlagExp.test(flagParts[0])) shortFlag = flagParts.shift();
		if (!shortFlag && longFlagExp.test(flagParts[0])) {
			shortFlag = longFlag;
			longFlag = flagParts.shift();
		}
		if (flagParts[0].startsWith("-")) {
			const unsupportedFlag = flagParts[0];
			const baseError = `option creation failed due to '${unsupportedFlag}' in option flags '${flags}'`;
			if (/^-[^-][^-]/.test(unsupportedFlag)) throw new Error(`${baseError}
- a short flag is a single dash and a single character
  - either use a single dash and a single character (for a short flag)
  - or use a double dash for a long option (and can have two, like '--ws, --workspace')`);
			if (shortFlagExp.test(unsupportedFlag)) throw new Error(`${baseError}
- too many short flags`);
			if (longFlagExp.test(unsupportedFlag)) throw new Error(`${baseError}
- too many long flags`);
			throw new Error(`${baseError}
- unrecognised flag format`);
		}
		if (shortFlag === void 0 && longFlag === void 0) throw new Error(`option creation failed due to no flags found in '${flags}'.`);
		return {
			shortFlag,
			longFlag
		};
	}
	exports.Option = Option;
	exports.DualOptions = DualOptions;
}));
// node_modules/commander/lib/suggestSimilar.js
var require_suggestSimilar = require_verify.__commonJSMin(((exports) => {
	const maxDistance = 3;
	function editDistance(a, b) {
		if (Math.abs(a.length - b.length) > maxDistance) return Math.max(a.length, b.length);
		const d = [];
		for (let i = 0; i <= a.length; i++) d[i] = [i];
		for (let j = 0; j <= b.length; j++) d[0][j] = j;
		for (let j = 1; j <= b.length; j++) for (let i = 1; i <= a.length; i++) {
			let cost = 1;
			if (a[i - 1] === b[j - 1]) cost = 0;
			else cost = 1;
			d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + cost);
			if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
		}
		return d[a.length][b.length];
	}
	function suggestSimilar(word, candidates) {
		if (!candidates || candidates.length === 0) return "";
		candidates = Array.from(new Set(candidates));
		const searchingOptions = word.startsWith("--");
		if (searchingOptions) {
			word = word.slice(2);
			candidates = candidates.map((candidate) => candidate.slice(2));
		}
		let similar = [];
		let bestDistance = maxDistance;
		const minSimilarity = .4;
		candidates.forEach((candidate) => {
			if (candidate.length <= 1) return;
			const distance = editDistance(word, candidate);
			const length = Math.max(word.length, candidate.length);
			if ((length - distance) / length > minSimilarity) {
				if (distance < bestDistance) {
					bestDistance = distance;
					similar = [candidate];
				} else if (distance === bestDistance) similar.push(candidate);
			}
		});
		similar.sort((a, b) => a.localeCompare(b));
		if (searchingOptions) similar = similar.map((candidate) => `--${candidate}`);
		if (similar.length > 1) return `\n(Did you mean one of ${similar.join(", ")}?)`;
		if (similar.length === 1) return `\n(Did you mean ${similar[0]}?)`;
		return "";
	}
	exports.suggestSimilar = suggestSimilar;
}));
// node_modules/commander/lib/command.js
var require_command = require_verify.__commonJSMin(((exports) => {
	const EventEmitter = require("node:events").EventEmitter;
	const childProcess = require("node:child_process");
	const path = require("node:path");
	const fs = require("node:fs");
	const process = require("node:process");
	const { Argument, humanReadableArgName } = require_argument();
	const { CommanderError } = require_error();
	const { Help, stripColor } = require_help();
	const { Option, DualOptions } = require_option();
	const { suggestSimilar } = require_suggestSimilar();
	function incrementNodeInspectorPort(args) {
		return args.map((arg) => {
			if (!arg.startsWith("--inspect")) return arg;
			let debugOption;
			let debugHost = "127.0.0.1";
			let debugPort = "9229";
			let match;
			if ((match = arg.match(/^(--inspect(-brk)?)$/)) !== null) debugOption = match[1];
			else if ((match = arg.match(/^(--inspect(-brk|-port)?)=([^:]+)$/)) !== null) {
				debugOption = match[1];
				if (/^\d+$/.test(match[3])) debugPort = match[3];
				else debugHost = match[3];
			} else if ((match = arg.match(/^(--inspect(-brk|-port)?)=([^:]+):(\d+)$/)) !== null) {
				debugOption = match[1];
				debugHost = match[3];
				debugPort = match[4];
			}
			if (debugOption && debugPort !== "0") return `${debugOption}=${debugHost}:${parseInt(debugPort) + 1}`;
			return arg;
		});
	}
	function useColor() {
		if (process.env.NO_COLOR || process.env.FORCE_COLOR === "0" || process.env.FORCE_COLOR === "false") return false;
		if (process.env.FORCE_COLOR || process.env.CLICOLOR_FORCE !== void 0) return true;
	}
	exports.Command = class Command extends EventEmitter {
		constructor(name) {
			super();
			this.commands = [];
			this.options = [];
			this.parent = null;
			this._allowUnknownOption = false;
			this._allowExcessArguments = false;
			this.registeredArguments = [];
			this._args = this.registeredArguments;
			this.args = [];
			this.rawArgs = [];
			this.processedArgs = [];
			this._scriptPath = null;
			this._name = name || "";
			this._optionValues = {};
			this._optionValueSources = {};
			this._storeOptionsAsProperties = false;
			this._actionHandler = null;
			this._executableHandler = false;
			this._executableFile = null;
			this._executableDir = null;
			this._defaultCommandName = null;
			this._exitCallback = null;
			this._aliases = [];
			this._combineFlagAndOptionalValue = true;
			this._description = "";
			this._summary = "";
			this._argsDescription = void 0;
			this._enablePositionalOptions = false;
			this._passThroughOptions = false;
			this._lifeCycleHooks = {};
			this._showHelpAfterError = false;
			this._showSuggestionAfterError = true;
			this._savedState = null;
			this._outputConfiguration = {
				writeOut: (str) => process.stdout.write(str),
				writeErr: (str) => process.stderr.write(str),
				outputError: (str, write) => write(str),
				getOutHelpWidth: () => process.stdout.isTTY ? process.stdout.columns : void 0,
				getErrHelpWidth: () => process.stderr.isTTY ? process.stderr.columns : void 0,
				getOutHasColors: () => useColor() ?? (process.stdout.isTTY && process.stdout.hasColors?.()),
				getErrHasColors: () => useColor() ?? (process.stderr.isTTY && process.stderr.hasColors?.()),
				stripColor: (str) => stripColor(str)
			};
			this._hidden = false;
			this._helpOption = void 0;
			this._addImplicitHelpCommand = void 0;
			this._helpCommand = void 0;
			this._helpConfiguration = {};
			this._helpGroupHeading = void 0;
			this._defaultCommandGroup = void 0;
			this._defaultOptionGroup = void 0;
		}
		copyInheritedSettings(sourceCommand) {
			this._outputConfiguration = sourceCommand._outputConfiguration;
			this._helpOption = sourceCommand._helpOption;
			this._helpCommand = sourceCommand._helpCommand;
			this._helpConfiguration = sourceCommand._helpConfiguration;
			this._exitCallback = sourceCommand._exitCallback;
			this._storeOptionsAsProperties = sourceCommand._storeOptionsAsProperties;
			this._combineFlagAndOptionalValue = sourceCommand._combineFlagAndOptionalValue;
			this._allowExcessArguments = sourceCommand._allowExcessArguments;
			this._enablePositionalOptions = sourceCommand._enablePositionalOptions;
			this._showHelpAfterError = sourceCommand._showHelpAfterError;
			this._showSuggestionAfterError = sourceCommand._showSuggestionAfterError;
			return this;
		}
		_getCommandAndAncestors() {
			const result = [];
			for (let command = this; command; command = command.parent) result.push(command);
			return result;
		}
		command(nameAndArgs, actionOptsOrExecDesc, execOpts) {
			let desc = actionOptsOrExecDesc;
			let opts = execOpts;
			if (typeof desc === "object" && desc !== null) {
				opts = desc;
				desc = null;
			}
			opts = opts || {};
			const [, name, args] = nameAndArgs.match(/([^ ]+) *(.*)/);
			const cmd = this.createCommand(name);
			if (desc) {
				cmd.description(desc);
				cmd._executableHandler = true;
			}
			if (opts.isDefault) this._defaultCommandName = cmd._name;
			cmd._hidden = !!(opts.noHelp || opts.hidden);
			cmd._executableFile = opts.executableFile || null;
			if (args) cmd.arguments(args);
			this._registerCommand(cmd);
			cmd.parent = this;
			cmd.copyInheritedSettings(this);
			if (desc) return this;
			return cmd;
		}
		createCommand(name) {
			return new Command(name);
		}
		createHelp() {
			return Object.assign(new Help(), this.configureHelp());
		}
		configureHelp(configuration) {
			if (configuration === void 0) return this._helpConfiguration;
			this._helpConfiguration = configuration;
			return this;
		}
		configureOutput(configuration) {
			if (configuration === void 0) return this._outputConfiguration;
			this._outputConfiguration = {
				...this._outputConfiguration,
				...configuration
			};
			return this;
		}
		showHelpAfterError(displayHelp = true) {
			if (typeof displayHelp !== "string") displayHelp = !!displayHelp;
			this._showHelpAfterError = displayHelp;
			return this;
		}
		showSuggestionAfterError(displaySuggestion = true) {
			this._showSuggestionAfterError = !!displaySuggestion;
			return this;
		}
		addCommand(cmd, opts) {
			if (!cmd._name) throw new Error(`Command passed to .addCommand() must have a name
- specify the name in Command constructor or using .name()`);
			opts = opts || {};
			if (opts.isDefault) this._defaultCommandName = cmd._name;
			if (opts.noHelp || opts.hidden) cmd._hidden = true;
			this._registerCommand(cmd);
			cmd.parent = this;
			cmd._checkForBrokenPassThrough();
			return this;
		}
		createArgument(name, description) {
			return new Argument(name, description);
		}
		argument(name, description, parseArg, defaultValue) {
			const argument = this.createArgument(name, description);
			if (typeof parseArg === "function") argument.default(defaultValue).argParser(parseArg);
			else argument.default(parseArg);
			this.addArgument(argument);
			return this;
		}
		arguments(names) {
			names.trim().split(/ +/).forEach((detail) => {
				this.argument(detail);
			});
			return this;
		}
		addArgument(argument) {
			const previousArgument = this.registeredArguments.slice(-1)[0];
			if (previousArgument?.variadic) throw new Error(`only the last argument can be variadic '${previousArgument.name()}'`);
			if (argument.required && argument.defaultValue !== void 0 && argument.parseArg === void 0) throw new Error(`a default value for a required argument is never used: '${argument.name()}'`);
			this.registeredArguments.push(argument);
			return this;
		}
		helpCommand(enableOrNameAndArgs, description) {
			if (typeof enableOrNameAndArgs === "boolean") {
				this._addImplicitHelpCommand = enableOrNameAndArgs;
				if (enableOrNameAndArgs && this._defaultCommandGroup) this._initCommandGroup(this._getHelpCommand());
				return this;
			}
			const [, helpName, helpArgs] = (enableOrNameAndArgs ?? "help [command]").match(/([^ ]+) *(.*)/);
			const helpDescription = description ?? "display help for command";
			const helpCommand = this.createCommand(helpName);
			helpCommand.helpOption(false);
			if (helpArgs) helpCommand.arguments(helpArgs);
			if (helpDescription) helpCommand.description(helpDescription);
			this._addImplicitHelpCommand = true;
			this._helpCommand = helpCommand;
			if (enableOrNameAndArgs || description) this._initCommandGroup(helpCommand);
			return this;
		}
		addHelpCommand(helpCommand, deprecatedDescription) {
			if (typeof helpCommand !== "object") {
				this.helpCommand(helpCommand, deprecatedDescription);
				return this;
			}
			this._addImplicitHelpCommand = true;
			this._helpCommand = helpCommand;
			this._initCommandGroup(helpCommand);
			return this;
		}
		_getHelpCommand() {
			if (this._addImplicitHelpCommand ?? (this.commands.length && !this._actionHandler && !this._findCommand("help"))) {
				if (this._helpCommand === void 0) this.helpCommand(void 0, void 0);
				return this._helpCommand;
			}
			return null;
		}
		hook(event, listener) {
			const allowedValues = [
				"preSubcommand",
				"preAction",
				"postAction"
			];
			if (!allowedValues.includes(event)) throw new Error(`Unexpected value for event passed to hook : '${event}'.
Expecting one of '${allowedValues.join("', '")}'`);
			if (this._lifeCycleHooks[event]) this._lifeCycleHooks[event].push(listener);
			else this._lifeCycleHooks[event] = [listener];
			return this;
		}
		exitOverride(fn) {
			if (fn) this._exitCallback = fn;
			else this._exitCallback = (err) => {
				if (err.code !== "commander.executeSubCommandAsync") throw err;
			};
			return this;
		}
		_exit(exitCode, code, message) {
			if (this._exitCallback) this._exitCallback(new CommanderError(exitCode, code, message));
			process.exit(exitCode);
		}
		action(fn) {
			const listener = (args) => {
				const expectedArgsCount = this.registeredArguments.length;
				const actionArgs = args.slice(0, expectedArgsCount);
				if (this._storeOptionsAsProperties) actionArgs[expectedArgsCount] = this;
				else actionArgs[expectedArgsCount] = this.opts();
				actionArgs.push(this);
				return fn.apply(this, actionArgs);
			};
			this._actionHandler = listener;
			return this;
		}
		createOption(flags, description) {
			return new Option(flags, description);
		}
		_callParseArg(target, value, previous, invalidArgumentMessage) {
			try {
				return target.parseArg(value, previous);
			} catch (err) {
				if (err.code === "commander.invalidArgument") {
					const message = `${invalidArgumentMessage} ${err.message}`;
					this.error(message, {
						exitCode: err.exitCode,
						code: err.code
					});
				}
				throw err;
			}
		}
		_registerOption(option) {
			const matchingOption = option.short && this._findOption(option.short) || option.long && this._findOption(option.long);
			if (matchingOption) {
				const matchingFlag = option.long && this._findOption(option.long) ? option.long : option.short;
				throw new Error(`Cannot add option '${option.flags}'${this._name && ` to command '${this._name}'`} due to conflicting flag '${matchingFlag}'
-  already used by option '${matchingOption.flags}'`);
			}
			this._initOptionGroup(option);
			this.options.push(option);
		}
		_registerCommand(command) {
			const knownBy = (cmd) => {
				return [cmd.name()].concat(cmd.aliases());
			};
			const alreadyUsed = knownBy(command).find((name) => this._findCommand(name));
			if (alreadyUsed) {
				const existingCmd = knownBy(this._findCommand(alreadyUsed)).join("|");
				const newCmd = knownBy(command).join("|");
				throw new Error(`cannot add command '${newCmd}' as already have command '${existingCmd}'`);
			}
			this._initCommandGroup(command);
			this.commands.push(command);
		}
		addOption(option) {
			this._registerOption(option);
			const oname = option.name();
			const name = option.attributeName();
			if (option.negate) {
				const positiveLongFlag = option.long.replace(/^--no-/, "--");
				if (!this._findOption(positiveLongFlag)) this.setOptionValueWithSource(name, option.defaultValue === void 0 ? true : option.defaultValue, "default");
			} else if (option.defaultValue !== void 0) this.setOptionValueWithSource(name, option.defaultValue, "default");
			const handleOptionValue = (val, invalidValueMessage, valueSource) => {
				if (val == null && option.presetArg !== void 0) val = option.presetArg;
				const oldValue = this.getOptionValue(name);
				if (val !== null && option.parseArg) val = this._callParseArg(option, val, oldValue, invalidValueMessage);
				else if (val !== null && option.variadic) val = option._collectValue(val, oldValue);
				if (val == null) {
					if (option.negate) val = false;
					else if (option.isBoolean() || option.optional) val = true;
					else val = "";
				}
				this.setOptionValueWithSource(name, val, valueSource);
			};
			this.on("option:" + oname, (val) => {
				const invalidValueMessage = `error: option '${option.flags}' argument '${val}' is invalid.`;
				handleOptionValue(val, invalidValueMessage, "cli");
			});
			if (option.envVar) this.on("optionEnv:" + oname, (val) => {
				const invalidValueMessage = `error: option '${option.flags}' value '${val}' from env '${option.envVar}' is invalid.`;
				handleOptionValue(val, invalidValueMessage, "env");
			});
			return this;
		}
		_optionEx(config, flags, description, fn, defaultValue) {
			if (typeof flags === "object" && flags instanceof Option) throw new Error("To add an Option object use addOption() instead of option() or requiredOption()");
			const option = this.createOption(flags, description);
			option.makeOptionMandatory(!!config.mandatory);
			if (typeof fn === "function") option.default(defaultValue).argParser(fn);
			else if (fn instanceof RegExp) {
				const regex = fn;
				fn = (val, def) => {
					const m = regex.exec(val);
					return m ? m[0] : def;
				};
				option.default(defaultValue).argParser(fn);
			} else option.default(fn);
			return this.addOption(option);
		}
		option(flags, description, parseArg, defaultValue) {
			return this._optionEx({}, flags, description, parseArg, defaultValue);
		}
		requiredOption(flags, description, parseArg, defaultValue) {
			return this._optionEx({ mandatory: true }, flags, description, parseArg, defaultValue);
		}
		combineFlagAndOptionalValue(combine = true) {
			this._combineFlagAndOptionalValue = !!combine;
			return this;
		}
		allowUnknownOption(allowUnknown = true) {
			this._allowUnknownOption = !!allowUnknown;
			return this;
		}
		allowExcessArguments(allowExcess = true) {
			this._allowExcessArguments = !!allowExcess;
			return this;
		}
		enablePositionalOptions(positional = true) {
			this._enablePositionalOptions = !!positional;
			return this;
		}
		passThroughOptions(passThrough = true) {
			this._passThroughOptions = !!passThrough;
			this._checkForBrokenPassThrough();
			return this;
		}
		_checkForBrokenPassThrough() {
			if (this.parent && this._passThroughOptions && !this.parent._enablePositionalOptions) throw new Error(`passThroughOptions cannot be used for '${this._name}' without turning on enablePositionalOptions for parent command(s)`);
		}
		storeOptionsAsProperties(storeAsProperties = true) {
			if (this.options.length) throw new Error("call .storeOptionsAsProperties() before adding options");
			if (Object.keys(this._optionValues).length) throw new Error("call .storeOptionsAsProperties() before setting option values");
			this._storeOptionsAsProperties = !!storeAsProperties;
			return this;
		}
		getOptionValue(key) {
			if (this._storeOptionsAsProperties) return this[key];
			return this._optionValues[key];
		}
		setOptionValue(key, value) {
			return this.setOptionValueWithSource(key, value, void 0);
		}
		setOptionValueWithSource(key, value, source) {
			if (this._storeOptionsAsProperties) this[key] = value;
			else this._optionValues[key] = value;
			this._optionValueSources[key] = source;
			return this;
		}
		getOptionValueSource(key) {
			return this._optionValueSources[key];
		}
		getOptionValueSourceWithGlobals(key) {
			let source;
			this._getCommandAndAncestors().forEach((cmd) => {
				if (cmd.getOptionValueSource(key) !== void 0) source = cmd.getOptionValueSource(key);
			});
			return source;
		}
		_prepareUserArgs(argv, parseOptions) {
			if (argv !== void 0 && !Array.isArray(argv)) throw new Error("first parameter to parse must be array or undefined");
			parseOptions = parseOptions || {};
			if (argv === void 0 && parseOptions.from === void 0) {
				if (process.versions?.electron) parseOptions.from = "electron";
				const execArgv = process.execArgv ?? [];
				if (execArgv.includes("-e") || execArgv.includes("--eval") || execArgv.includes("-p") || execArgv.includes("--print")) parseOptions.from = "eval";
			}
			if (argv === void 0) argv = process.argv;
			this.rawArgs = argv.slice();
			let userArgs;
			switch (parseOptions.from) {
				case void 0:
				case "node":
					this._scriptPath = argv[1];
					userArgs = argv.slice(2);
					break;
				case "electron":
					if (process.defaultApp) {
						this._scriptPath = argv[1];
						userArgs = argv.slice(2);
					} else userArgs = argv.slice(1);
					break;
				case "user":
					userArgs = argv.slice(0);
					break;
				case "eval":
					userArgs = argv.slice(1);
					break;
				default: throw new Error(`unexpected parse option { from: '${parseOptions.from}' }`);
			}
			if (!this._name && this._scriptPath) this.nameFromFilename(this._scriptPath);
			this._name = this._name || "program";
			return userArgs;
		}
		parse(argv, parseOptions) {
			this._prepareForParse();
			const userArgs = this._prepareUserArgs(argv, parseOptions);
			this._parseCommand([], userArgs);
			return this;
		}
		async parseAsync(argv, parseOptions) {
			this._prepareForParse();
			const userArgs = this._prepareUserArgs(argv, parseOptions);
			await this._parseCommand([], userArgs);
			return this;
		}
		_prepareForParse() {
			if (this._savedState === null) this.saveStateBeforeParse();
			else this.restoreStateBeforeParse();
		}
		saveStateBeforeParse() {
			this._savedState = {
				_name: this._name,
				_optionValues: { ...this._optionValues },
				_optionValueSources: { ...this._optionValueSources }
			};
		}
		restoreStateBeforeParse() {
			if (this._storeOptionsAsProperties) throw new Error(`Can not call parse again when storeOptionsAsProperties is true.
- either make a new Command for each call to parse, or stop storing options as properties`);
			this._name = this._savedState._name;
			this._scriptPath = null;
			this.rawArgs = [];
			this._optionValues = { ...this._savedState._optionValues };
			this._optionValueSources = { ...this._savedState._optionValueSources };
			this.args = [];
			this.processedArgs = [];
		}
		_checkForMissingExecutable(executableFile, executableDir, subcommandName) {
			if (fs.existsSync(executableFile)) return;
			const executableMissing = `'${executableFile}' does not exist
 - if '${subcommandName}' is not meant to be an executable command, remove description parameter from '.command()' and use '.description()' instead
 - if the default executable name is not suitable, use the executableFile option to supply a custom name or path
 - ${executableDir ? `searched for local subcommand relative to directory '${executableDir}'` : "no directory for search for local subcommand, use .executableDir() to supply a custom directory"}`;
			throw new Error(executableMissing);
		}
		_executeSubCommand(subcommand, args) {
			args = args.slice();
			let launchWithNode = false;
			const sourceExt = [
				".js",
				".ts",
				".tsx",
				".mjs",
				".cjs"
			];
			function findFile(baseDir, baseName) {
				const localBin = path.resolve(baseDir, baseName);
				if (fs.existsSync(localBin)) return localBin;
				if (sourceExt.includes(path.extname(baseName))) return void 0;
				const foundExt = sourceExt.find((ext) => fs.existsSync(`${localBin}${ext}`));
				if (foundExt) return `${localBin}${foundExt}`;
			}
			this._checkForMissingMandatoryOptions();
			this._checkForConflictingOptions();
			let executableFile = subcommand._executableFile || `${this._name}-${subcommand._name}`;
			let executableDir = this._executableDir || "";
			if (this._scriptPath) {
				let resolvedScriptPath;
				try {
					resolvedScriptPath = fs.realpathSync(this._scriptPath);
				} catch {
					resolvedScriptPath = this._scriptPath;
				}
				executableDir = path.resolve(path.dirname(resolvedScriptPath), executableDir);
			}
			if (executableDir) {
				let localFile = findFile(executableDir, executableFile);
				if (!localFile && !subcommand._executableFile && this._scriptPath) {
					const legacyName = path.basename(this._scriptPath, path.extname(this._scriptPath));
					if (legacyName !== this._name) localFile = findFile(executableDir, `${legacyName}-${subcommand._name}`);
				}
				executableFile = localFile || executableFile;
			}
			launchWithNode = sourceExt.includes(path.extname(executableFile));
			let proc;
			if (process.platform !== "win32") {
				if (launchWithNode) {
					args.unshift(executableFile);
					args = incrementNodeInspectorPort(process.execArgv).concat(args);
					proc = childProcess.spawn(process.argv[0], args, { stdio: "inherit" });
				} else proc = childProcess.spawn(executableFile, args, { stdio: "inherit" });
			} else {
				this._checkForMissingExecutable(executableFile, executableDir, subcommand._name);
				args.unshift(executableFile);
				args = incrementNodeInspectorPort(process.execArgv).concat(args);
				proc = childProcess.spawn(process.execPath, args, { stdio: "inherit" });
			}
			if (!proc.killed) [
				"SIGUSR1",
				"SIGUSR2",
				"SIGTERM",
				"SIGINT",
				"SIGHUP"
			].forEach((signal) => {
				process.on(signal, () => {
					if (proc.killed === false && proc.exitCode === null) proc.kill(signal);
				});
			});
			const exitCallback = this._exitCallback;
			proc.on("close", (code) => {
				code = code ?? 1;
				if (!exitCallback) process.exit(code);
				else exitCallback(new CommanderError(code, "commander.executeSubCommandAsync", "(close)"));
			});
			proc.on("error", (err) => {
				if (err.code === "ENOENT") this._checkForMissingExecutable(executableFile, executableDir, subcommand._name);
				else if (err.code === "EACCES") throw new Error(`'${executableFile}' not executable`);
				if (!exitCallback) process.exit(1);
				else {
					const wrappedError = new CommanderError(1, "commander.executeSubCommandAsync", "(error)");
					wrappedError.nestedError = err;
					exitCallback(wrappedError);
				}
			});
			this.runningCommand = proc;
		}
		_dispatchSubcommand(commandName, operands, unknown) {
			const subCommand = this._findCommand(commandName);
			if (!subCommand) this.help({ error: true });
			subCommand._prepareForParse();
			let promiseChain;
			promiseChain = this._chainOrCallSubCommandHook(promiseChain, subCommand, "preSubcommand");
			promiseChain = this._chainOrCall(promiseChain, () => {
				if (subCommand._executableHandler) this._executeSubCommand(subCommand, operands.concat(unknown));
				else return subCommand._parseCommand(operands, unknown);
			});
			return promiseChain;
		}
		_dispatchHelpCommand(subcommandName) {
			if (!subcommandName) this.help();
			const subCommand = this._findCommand(subcommandName);
			if (subCommand && !subCommand._executableHandler) subCommand.help();
			return this._dispatchSubcommand(subcommandName, [], [this._getHelpOption()?.long ?? this._getHelpOption()?.short ?? "--help"]);
		}
		_checkNumberOfArguments() {
			this.registeredArguments.forEach((arg, i) => {
				if (arg.required && this.args[i] == null) this.missingArgument(arg.name());
			});
			if (this.registeredArguments.length > 0 && this.registeredArguments[this.registeredArguments.length - 1].variadic) return;
			if (this.args.length > this.registeredArguments.length) this._excessArguments(this.args);
		}
		_processArguments() {
			const myParseArg = (argument, value, previous) => {
				let parsedValue = value;
				if (value !== null && argument.parseArg) {
					const invalidValueMessage = `error: command-argument value '${value}' is invalid for argument '${argument.name()}'.`;
					parsedValue = this._callParseArg(argument, value, previous, invalidValueMessage);
				}
				return parsedValue;
			};
			this._checkNumberOfArguments();
			const processedArgs = [];
			this.registeredArguments.forEach((declaredArg, index) => {
				let value = declaredArg.defaultValue;
				if (declaredArg.variadic) {
					if (index < this.args.length) {
						value = this.args.slice(index);
						if (declaredArg.parseArg) value = value.reduce((processed, v) => {
							return myParseArg(declaredArg, v, processed);
						}, declaredArg.defaultValue);
					} else if (value === void 0) value = [];
				} else if (index < this.args.length) {
					value = this.args[index];
					if (declaredArg.parseArg) value = myParseArg(declaredArg, value, declaredArg.defaultValue);
				}
				processedArgs[index] = value;
			});
			this.processedArgs = processedArgs;
		}
		_chainOrCall(promise, fn) {
			if (promise?.then && typeof promise.then === "function") return promise.then(() => fn());
			return fn();
		}
		_chainOrCallHooks(promise, event) {
			let result = promise;
			const hooks = [];
			this._getCommandAndAncestors().reverse().filter((cmd) => cmd._lifeCycleHooks[event] !== void 0).forEach((hookedCommand) => {
				hookedCommand._lifeCycleHooks[event].forEach((callback) => {
					hooks.push({
						hookedCommand,
						callback
					});
				});
			});
			if (event === "postAction") hooks.reverse();
			hooks.forEach((hookDetail) => {
				result = this._chainOrCall(result, () => {
					return hookDetail.callback(hookDetail.hookedCommand, this);
				});
			});
			return result;
		}
		_chainOrCallSubCommandHook(promise, subCommand, event) {
			let result = promise;
			if (this._lifeCycleHooks[event] !== void 0) this._lifeCycleHooks[event].forEach((hook) => {
				result = this._chainOrCall(result, () => {
					return hook(this, subCommand);
				});
			});
			return result;
		}
		_parseCommand(operands, unknown) {
			const parsed = this.parseOptions(unknown);
			this._parseOptionsEnv();
			this._parseOptionsImplied();
			operands = operands.concat(parsed.operands);
			unknown = parsed.unknown;
			this.args = operands.concat(unknown);
			if (operands && this._findCommand(operands[0])) return this._dispatchSubcommand(operands[0], operands.slice(1), unknown);
			if (this._getHelpCommand() && operands[0] === this._getHelpCommand().name()) return this._dispatchHelpCommand(operands[1]);
			if (this._defaultCommandName) {
				this._outputHelpIfRequested(unknown);
				return this._dispatchSubcommand(this._defaultCommandName, operands, unknown);
			}
			if (this.commands.length && this.args.length === 0 && !this._actionHandler && !this._defaultCommandName) this.help({ error: true });
			this._outputHelpIfRequested(parsed.unknown);
			this._checkForMissingMandatoryOptions();
			this._checkForConflictingOptions();
			const checkForUnknownOptions = () => {
				if (parsed.unknown.length > 0) this.unknownOption(parsed.unknown[0]);
			};
			const commandEvent = `command:${this.name()}`;
			if (this._actionHandler) {
				checkForUnknownOptions();
				this._processArguments();
				let promiseChain;
				promiseChain = this._chainOrCallHooks(promiseChain, "preAction");
				promiseChain = this._chainOrCall(promiseChain, () => this._actionHandler(this.processedArgs));
				if (this.parent) promiseChain = this._chainOrCall(promiseChain, () => {
					this.parent.emit(commandEvent, operands, unknown);
				});
				promiseChain = this._chainOrCallHooks(promiseChain, "postAction");
				return promiseChain;
			}
			if (this.parent?.listenerCount(commandEvent)) {
				checkForUnknownOptions();
				this._processArguments();
				this.parent.emit(commandEvent, operands, unknown);
			} else if (operands.length) {
				if (this._findCommand("*")) return this._dispatchSubcommand("*", operands, unknown);
				if (this.listenerCount("command:*")) this.emit("command:*", operands, unknown);
				else if (this.commands.length) this.unknownCommand();
				else {
					checkForUnknownOptions();
					this._processArguments();
				}
			} else if (this.commands.length) {
				checkForUnknownOptions();
				this.help({ error: true });
			} else {
				checkForUnknownOptions();
				this._processArguments();
			}
		}
		_findCommand(name) {
			if (!name) return void 0;
			return this.commands.find((cmd) => cmd._name === name || cmd._aliases.includes(name));
		}
		_findOption(arg) {
			return this.options.find((option) => option.is(arg));
		}
		_checkForMissingMandatoryOptions() {
			this._getCommandAndAncestors().forEach((cmd) => {
				cmd.options.forEach((anOption) => {
					if (anOption.mandatory && cmd.getOptionValue(anOption.attributeName()) === void 0) cmd.missingMandatoryOptionValue(anOption);
				});
			});
		}
		_checkForConflictingLocalOptions() {
			const definedNonDefaultOptions = this.options.filter((option) => {
				const optionKey = option.attributeName();
				if (this.getOptionValue(optionKey) === void 0) return false;
				return this.getOptionValueSource(optionKey) !== "default";
			});
			definedNonDefaultOptions.filter((option) => option.conflictsWith.length > 0).forEach((option) => {
				const conflictingAndDefined = definedNonDefaultOptions.find((defined) => option.conflictsWith.includes(defined.attributeName()));
				if (conflictingAndDefined) this._conflictingOption(option, conflictingAndDefined);
			});
		}
		_checkForConflictingOptions() {
			this._getCommandAndAncestors().forEach((cmd) => {
				cmd._checkForConflictingLocalOptions();
			});
		}
		parseOptions(args) {
			const operands = [];
			const unknown = [];
			let dest = operands;
			function maybeOption(arg) {
				return arg.length > 1 && arg[0] === "-";
			}
			const negativeNumberArg = (arg) => {
				if (!/^-(\d+|\d*\.\d+)(e[+-]?\d+)?$/.test(arg)) return false;
				return !this._getCommandAndAncestors().some((cmd) => cmd.options.map((opt) => opt.short).some((short) => /^-\d$/.test(short)));
			};
			let activeVariadicOption = null;
			let activeGroup = null;
			let i = 0;
			while (i < args.length || activeGroup) {
				const arg = activeGroup ?? args[i++];
				activeGroup = null;
				if (arg === "--") {
					if (dest === unknown) dest.push(arg);
					dest.push(...args.slice(i));
					break;
				}
				if (activeVariadicOption && (!maybeOption(arg) || negativeNumberArg(arg))) {
					this.emit(`option:${activeVariadicOption.name()}`, arg);
					continue;
				}
				activeVariadicOption = null;
				if (maybeOption(arg)) {
					const option = this._findOption(arg);
					if (option) {
						if (option.required) {
							const value = args[i++];
							if (value === void 0) this.optionMissingArgument(option);
							this.emit(`option:${option.name()}`, value);
						} else if (option.optional) {
							let value = null;
							if (i < args.length && (!maybeOption(args[i]) || negativeNumberArg(args[i]))) value = args[i++];
							this.emit(`option:${option.name()}`, value);
						} else this.emit(`option:${option.name()}`);
						activeVariadicOption = option.variadic ? option : null;
						continue;
					}
				}
				if (arg.length > 2 && arg[0] === "-" && arg[1] !== "-") {
					const option = this._findOption(`-${arg[1]}`);
					if (option) {
						if (option.required || option.optional && this._combineFlagAndOptionalValue) this.emit(`option:${option.name()}`, arg.slice(2));
						else {
							this.emit(`option:${option.name()}`);
							activeGroup = `-${arg.slice(2)}`;
						}
						continue;
					}
				}
				if (/^--[^=]+=/.test(arg)) {
					const index = arg.indexOf("=");
					const option = this._findOption(arg.slice(0, index));
					if (option && (option.required || option.optional)) {
						this.emit(`option:${option.name()}`, arg.slice(index + 1));
						continue;
					}
				}
				if (dest === operands && maybeOption(arg) && !(this.commands.length === 0 && negativeNumberArg(arg))) dest = unknown;
				if ((this._enablePositionalOptions || this._passThroughOptions) && operands.length === 0 && unknown.length === 0) {
					if (this._findCommand(arg)) {
						operands.push(arg);
						unknown.push(...args.slice(i));
						break;
					} else if (this._getHelpCommand() && arg === this._getHelpCommand().name()) {
						operands.push(arg, ...args.slice(i));
						break;
					} else if (this._defaultCommandName) {
						unknown.push(arg, ...args.slice(i));
						break;
					}
				}
				if (this._passThroughOptions) {
					dest.push(arg, ...args.slice(i));
					break;
				}
				dest.push(arg);
			}
			return {
				operands,
				unknown
			};
		}
		opts() {
			if (this._storeOptionsAsProperties) {
				const result = {};
				const len = this.options.length;
				for (let i = 0; i < len; i++) {
					const key = this.options[i].attributeName();
					result[key] = key === this._versionOptionName ? this._version : this[key];
				}
				return result;
			}
			return this._optionValues;
		}
		optsWithGlobals() {
			return this._getCommandAndAncestors().reduce((combinedOptions, cmd) => Object.assign(combinedOptions, cmd.opts()), {});
		}
		error(message, errorOptions) {
			this._outputConfiguration.outputError(`${message}\n`, this._outputConfiguration.writeErr);
			if (typeof this._showHelpAfterError === "string") this._outputConfiguration.writeErr(`${this._showHelpAfterError}\n`);
			else if (this._showHelpAfterError) {
				this._outputConfiguration.writeErr("\n");
				this.outputHelp({ error: true });
			}
			const config = errorOptions || {};
			const exitCode = config.exitCode || 1;
			const code = config.code || "commander.error";
			this._exit(exitCode, code, message);
		}
		_parseOptionsEnv() {
			this.options.forEach((option) => {
				if (option.envVar && option.envVar in process.env) {
					const optionKey = option.attributeName();
					if (this.getOptionValue(optionKey) === void 0 || [
						"default",
						"config",
						"env"
					].includes(this.getOptionValueSource(optionKey))) {
						if (option.required || option.optional) this.emit(`optionEnv:${option.name()}`, process.env[option.envVar]);
						else this.emit(`optionEnv:${option.name()}`);
					}
				}
			});
		}
		_parseOptionsImplied() {
			const dualHelper = new DualOptions(this.options);
			const hasCustomOptionValue = (optionKey) => {
				return this.getOptionValue(optionKey) !== void 0 && !["default", "implied"].includes(this.getOptionValueSource(optionKey));
			};
			this.options.filter((option) => option.implied !== void 0 && hasCustomOptionValue(option.attributeName()) && dualHelper.valueFromOption(this.getOptionValue(option.attributeName()), option)).forEach((option) => {
				Object.keys(option.implied).filter((impliedKey) => !hasCustomOptionValue(impliedKey)).forEach((impliedKey) => {
					this.setOptionValueWithSource(impliedKey, option.implied[impliedKey], "implied");
				});
			});
		}
		missingArgument(name) {
			const message = `error: missing required argument '${name}'`;
			this.error(message, { code: "commander.missingArgument" });
		}
		optionMissingArgument(option) {
			const message = `error: option '${option.flags}' argument missing`;
			this.error(message, { code: "commander.optionMissingArgument" });
		}
		missingMandatoryOptionValue(option) {
			const message = `error: required option '${option.flags}' not specified`;
			this.error(message, { code: "commander.missingMandatoryOptionValue" });
		}
		_conflictingOption(option, conflictingOption) {
			const findBestOptionFromValue = (option) => {
				const optionKey = option.attributeName();
				const optionValue = this.getOptionValue(optionKey);
				const negativeOption = this.options.find((target) => target.negate && optionKey === target.attributeName());
				const positiveOption = this.options.find((target) => !target.negate && optionKey === target.attributeName());
				if (negativeOption && (negativeOption.presetArg === void 0 && optionValue === false || negativeOption.presetArg !== void 0 && optionValue === negativeOption.presetArg)) return negativeOption;
				return positiveOption || option;
			};
			const getErrorMessage = (option) => {
				const bestOption = findBestOptionFromValue(option);
				const optionKey = bestOption.attributeName();
				if (this.getOptionValueSource(optionKey) === "env") return `environment variable '${bestOption.envVar}'`;
				return `option '${bestOption.flags}'`;
			};
			const message = `error: ${getErrorMessage(option)} cannot be used with ${getErrorMessage(conflictingOption)}`;
			this.error(message, { code: "commander.conflictingOption" });
		}
		unknownOption(flag) {
			if (this._allowUnknownOption) return;
			let suggestion = "";
			if (flag.startsWith("--") && this._showSuggestionAfterError) {
				let candidateFlags = [];
				let command = this;
				do {
					const moreFlags = command.createHelp().visibleOptions(command).filter((option) => option.long).map((option) => option.long);
					candidateFlags = candidateFlags.concat(moreFlags);
					command = command.parent;
				} while (command && !command._enablePositionalOptions);
				suggestion = suggestSimilar(flag, candidateFlags);
			}
			const message = `error: unknown option '${flag}'${suggestion}`;
			this.error(message, { code: "commander.unknownOption" });
		}
		_excessArguments(receivedArgs) {
			if (this._allowExcessArguments) return;
			const expected = this.registeredArguments.length;
			const s = expected === 1 ? "" : "s";
			const message = `error: too many arguments${this.parent ? ` for '${this.name()}'` : ""}. Expected ${expected} argument${s} but got ${receivedArgs.length}.`;
			this.error(message, { code: "commander.excessArguments" });
		}
		unknownCommand() {
			const unknownName = this.args[0];
			let suggestion = "";
			if (this._showSuggestionAfterError) {
				const candidateNames = [];
				this.createHelp().visibleCommands(this).forEach((command) => {
					candidateNames.push(command.name());
					if (command.alias()) candidateNames.push(command.alias());
				});
				suggestion = suggestSimilar(unknownName, candidateNames);
			}
			const message = `error: unknown command '${unknownName}'${suggestion}`;
			this.error(message, { code: "commander.unknownCommand" });
		}
		version(str, flags, description) {
			if (str === void 0) return this._version;
			this._version = str;
			flags = flags || "-V, --version";
			description = description || "output the version number";
			const versionOption = this.createOption(flags, description);
			this._versionOptionName = versionOption.attributeName();
			this._registerOption(versionOption);
			this.on("option:" + versionOption.name(), () => {
				this._outputConfiguration.writeOut(`${str}\n`);
				this._exit(0, "commander.version", str);
			});
			return this;
		}
		description(str, argsDescription) {
			if (str === void 0 && argsDescription === void 0) return this._description;
			this._description = str;
			if (argsDescription) this._argsDescription = argsDescription;
			return this;
		}
		summary(str) {
			if (str === void 0) return this._summary;
			this._summary = str;
			return this;
		}
		alias(alias) {
			if (alias === void 0) return this._aliases[0];
			let command = this;
			if (this.commands.length !== 0 && this.commands[this.commands.length - 1]._executableHandler) command = this.commands[this.commands.length - 1];
			if (alias === command._name) throw new Error("Command alias can't be the same as its name");
			const matchingCommand = this.parent?._findCommand(alias);
			if (matchingCommand) {
				const existingCmd = [matchingCommand.name()].concat(matchingCommand.aliases()).join("|");
				throw new Error(`cannot add alias '${alias}' to command '${this.name()}' as already have command '${existingCmd}'`);
			}
			command._aliases.push(alias);
			return this;
		}
		aliases(aliases) {
			if (aliases === void 0) return this._aliases;
			aliases.forEach((alias) => this.alias(alias));
			return this;
		}
		usage(str) {
			if (str === void 0) {
				if (this._usage) return this._usage;
				const args = this.registeredArguments.map((arg) => {
					return humanReadableArgName(arg);
				});
				return [].concat(this.options.length || this._helpOption !== null ? "[options]" : [], this.commands.length ? "[command]" : [], this.registeredArguments.length ? args : []).join(" ");
			}
			this._usage = str;
			return this;
		}
		name(str) {
			if (str === void 0) return this._name;
			this._name = str;
			return this;
		}
		helpGroup(heading) {
			if (heading === void 0) return this._helpGroupHeading ?? "";
			this._helpGroupHeading = heading;
			return this;
		}
		commandsGroup(heading) {
			if (heading === void 0) return this._defaultCommandGroup ?? "";
			this._defaultCommandGroup = heading;
			return this;
		}
		optionsGroup(heading) {
			if (heading === void 0) return this._defaultOptionGroup ?? "";
			this._defaultOptionGroup = heading;
			return this;
		}
		_initOptionGroup(option) {
			if (this._defaultOptionGroup && !option.helpGroupHeading) option.helpGroup(this._defaultOptionGroup);
		}
		_initCommandGroup(cmd) {
			if (this._defaultCommandGroup && !cmd.helpGroup()) cmd.helpGroup(this._defaultCommandGroup);
		}
		nameFromFilename(filename) {
			this._name = path.basename(filename, path.extname(filename));
			return this;
		}
		executableDir(path) {
			if (path === void 0) return this._executableDir;
			this._executableDir = path;
			return this;
		}
		helpInformation(contextOptions) {
			const helper = this.createHelp();
			const context = this._getOutputContext(contextOptions);
			helper.prepareContext({
				error: context.error,
				helpWidth: context.helpWidth,
				outputHasColors: context.hasColors
			});
			const text = helper.formatHelp(this, helper);
			if (context.hasColors) return text;
			return this._outputConfiguration.stripColor(text);
		}
		_getOutputContext(contextOptions) {
			contextOptions = contextOptions || {};
			const error = !!contextOptions.error;
			let baseWrite;
			let hasColors;
			let helpWidth;
			if (error) {
				baseWrite = (str) => this._outputConfiguration.writeErr(str);
				hasColors = this._outputConfiguration.getErrHasColors();
				helpWidth = this._outputConfiguration.getErrHelpWidth();
			} else {
				baseWrite = (str) => this._outputConfiguration.writeOut(str);
				hasColors = this._outputConfiguration.getOutHasColors();
				helpWidth = this._outputConfiguration.getOutHelpWidth();
			}
			const write = (str) => {
				if (!hasColors) str = this._outputConfiguration.stripColor(str);
				return baseWrite(str);
			};
			return {
				error,
				write,
				hasColors,
				helpWidth
			};
		}
		outputHelp(contextOptions) {
			let deprecatedCallback;
			if (typeof contextOptions === "function") {
				deprecatedCallback = contextOptions;
				contextOptions = void 0;
			}
			const outputContext = this._getOutputContext(contextOptions);
			const eventContext = {
				error: outputContext.error,
				write: outputContext.write,
				command: this
			};
			this._getCommandAndAncestors().reverse().forEach((command) => command.emit("beforeAllHelp", eventContext));
			this.emit("beforeHelp", eventContext);
			let helpInformation = this.helpInformation({ error: outputContext.error });
			if (deprecatedCallback) {
				helpInformation = deprecatedCallback(helpInformation);
				if (typeof helpInformation !== "string" && !Buffer.isBuffer(helpInformation)) throw new Error("outputHelp callback must return a string or a Buffer");
			}
			outputContext.write(helpInformation);
			if (this._getHelpOption()?.long) this.emit(this._getHelpOption().long);
			this.emit("afterHelp", eventContext);
			this._getCommandAndAncestors().forEach((command) => command.emit("afterAllHelp", eventContext));
		}
		helpOption(flags, description) {
			if (typeof flags === "boolean") {
				if (flags) {
					if (this._helpOption === null) this._helpOption = void 0;
					if (this._defaultOptionGroup) this._initOptionGroup(this._getHelpOption());
				} else this._helpOption = null;
				return this;
			}
			this._helpOption = this.createOption(flags ?? "-h, --help", description ?? "display help for command");
			if (flags || description) this._initOptionGroup(this._helpOption);
			return this;
		}
		_getHelpOption() {
			if (this._helpOption === void 0) this.helpOption(void 0, void 0);
			return this._helpOption;
		}
		addHelpOption(option) {
			this._helpOption = option;
			this._initOptionGroup(option);
			return this;
		}
		help(contextOptions) {
			this.outputHelp(contextOptions);
			let exitCode = Number(process.exitCode ?? 0);
			if (exitCode === 0 && contextOptions && typeof contextOptions !== "function" && contextOptions.error) exitCode = 1;
			this._exit(exitCode, "commander.help", "(outputHelp)");
		}
		addHelpText(position, text) {
			const allowedValues = [
				"beforeAll",
				"before",
				"after",
				"afterAll"
			];
			if (!allowedValues.includes(position)) throw new Error(`Unexpected value for position to addHelpText.
Expecting one of '${allowedValues.join("', '")}'`);
			const helpEvent = `${position}Help`;
			this.on(helpEvent, (context) => {
				let helpStr;
				if (typeof text === "function") helpStr = text({
					error: context.error,
					command: context.command
				});
				else helpStr = text;
				if (helpStr) context.write(`${helpStr}\n`);
			});
			return this;
		}
		_outputHelpIfRequested(args) {
			const helpOption = this._getHelpOption();
			if (helpOption && args.find((arg) => helpOption.is(arg))) {
				this.outputHelp();
				this._exit(0, "commander.helpDisplayed", "(outputHelp)");
			}
		}
	};
	exports.useColor = useColor;
}));
// node_modules/commander/index.js
var require_commander = require_verify.__commonJSMin(((exports) => {
	const { Argument } = require_argument();
	const { Command } = require_command();
	const { CommanderError, InvalidArgumentError } = require_error();
	const { Help } = require_help();
	const { Option } = require_option();
	exports.program = new Command();
	exports.createCommand = (name) => new Command(name);
	exports.createOption = (flags, description) => new Option(flags, description);
	exports.createArgument = (name, description) => new Argument(name, description);
	exports.Command = Command;
	exports.Option = Option;
	exports.Argument = Argument;
	exports.Help = Help;
	exports.CommanderError = CommanderError;
	exports.InvalidArgumentError = InvalidArgumentError;
	exports.InvalidOptionArgumentError = InvalidArgumentError;
}));
const { program, createCommand, createArgument, createOption, CommanderError, InvalidArgumentError, InvalidOptionArgumentError, Command, Argument, Option, Help } = require_verify.__toESM(require_commander(), 1).default;
// src/output/ci-reports.ts
function findingsAsSarif(findings) {
	const rules = require_verify.unique(findings.map(({ rule }) => rule));
	const results = withFingerprints(findings).map(({ finding, fingerprint }) => ({
		ruleId: finding.rule,
		ruleIndex: rules.indexOf(finding.rule),
		level: finding.severity,
		message: { text: `${finding.message}\n${finding.help}`.replace(/[\\[\]]/g, "\\$&") + relatedLink(finding) },
		locations: [sarifLocation(finding)],
		...finding.related && { relatedLocations: [{
			id: 1,
			...sarifLocation(finding.related)
		}] },
		partialFingerprints: {
			primaryLocationLineHash: fingerprint,
			"oneleaf/v1": fingerprint
		}
	}));
	const driver = {
		name: "oneleaf",
		version: require_verify.version,
		informationUri: require_verify.HOMEPAGE,
		rules: rules.map(sarifRule)
	};
	return require_verify.stringify({
		$schema: "https://json.schemastore.org/sarif-2.1.0.json",
		version: "2.1.0",
		runs: [{
			tool: { driver },
			results
		}]
	});
}
function sarifRule(id) {
	const { summary, severity } = require_verify.ruleWithId(id);
	const helpUri = `${require_verify.MANUAL}/rules/${id}.md`;
	const text = `${summary.replaceAll("`", "")}.`;
	const page = "Its page has the reason, and a bad and a good example";
	return {
		id,
		shortDescription: { text },
		fullDescription: { text },
		help: {
			text: `${text} ${page}: ${helpUri}`,
			markdown: `${summary}. [${page}](${helpUri}).`
		},
		helpUri,
		defaultConfiguration: severity === "off" ? { enabled: false } : { level: severity }
	};
}
function relatedLink({ related }) {
	return related ? "\nSee [the other place](1)." : "";
}
function sarifLocation({ path, line }) {
	return { physicalLocation: {
		artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/") },
		region: { startLine: line }
	} };
}
const GITLAB_SEVERITIES = {
	error: "major",
	warning: "minor",
	note: "info"
};
function findingsAsGitLab(findings) {
	return require_verify.stringify(withFingerprints(findings).map(({ finding: { rule, severity, path, line, message, help }, fingerprint }) => ({
		type: "issue",
		check_name: rule,
		description: `${message} ${help}`,
		severity: GITLAB_SEVERITIES[severity],
		fingerprint,
		location: {
			path,
			lines: { begin: line }
		}
	})));
}
function withFingerprints(findings) {
	const counts = new Map();
	return findings.map((finding) => {
		const key = JSON.stringify([
			finding.rule,
			finding.path,
			finding.message.replace(/\b(line |\.py:)\d+/g, "$1")
		]);
		const count = (counts.get(key) ?? 0) + 1;
		counts.set(key, count);
		return {
			finding,
			fingerprint: (0, node_crypto.createHash)("sha256").update(`${key}${count}`).digest("hex")
		};
	});
}
// src/cli/options.ts
function baseOption() {
	return new Option("--base <ref>", "the branch to be merged into (default: the remote's default branch)");
}
function pythonOption() {
	return new Option("--python <path>", "the project's Python (default: the one that has oneleaf and Django, else its virtual environment's, else the one on PATH)");
}
function formatOption(...formats) {
	return new Option("--format <format>", "how to print").choices(formats).default("text");
}
function examples(...lines) {
	return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
// src/cli/terminal.ts
var import_picocolors = require_verify.require_picocolors();
const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
const colours = (0, import_picocolors.createColors)(!NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb"));
const terminalFor = (...trees) => ({
	colours,
	read: (path) => trees.map((tree) => tree.read(path)).find((content) => content.kind === "file")?.bytes
});
function finish(output, failed) {
	process.stdout.write(output);
	process.exitCode = Number(failed);
}
function fail(error) {
	process.exitCode = 2;
	if (error instanceof require_verify.UserError) {
		const lines = (text) => text.split("\n").map(require_verify.printable).join("\n");
		console.error(`${colours.red(colours.bold("error"))}: ${lines(error.message)}\n${colours.bold("help")}: ${lines(error.help)}`);
	} else {
		console.error(`This is a bug in oneleaf ${require_verify.version} (Node ${process.version}), not a fault of yours. Please report it.`);
		console.error(error);
	}
}
// src/cli/check.ts
const CHECK_FORMATS = [
	"text",
	"json",
	"markdown",
	"sarif",
	"gitlab"
];
function addCheckCommand(program) {
	program.command("check").description("find conflicts and mistakes in the branch's migrations, and show the plan").addOption(baseOption()).option("--head <ref>", "the branch to check (default: the work tree, with uncommitted files)").addOption(formatOption(...CHECK_FORMATS)).addHelpText("after", examples("oneleaf check", "oneleaf check --base origin/release --head my-branch --format json")).action(runCheck);
}
async function runCheck(options) {
	const checkout = await require_verify.openCheckout(process.cwd());
	const { report, branch } = await require_verify.check(await require_verify.resolveRequest(checkout, options.base, options.head));
	finish({
		text: () => require_verify.reportAsText(report, terminalFor(branch.trees.head, branch.trees.merged)),
		json: () => require_verify.reportAsJson(report),
		markdown: () => require_verify.reportAsMarkdown(report, checkout.folder),
		sarif: () => findingsAsSarif(report.findings),
		gitlab: () => findingsAsGitLab(report.findings)
	}[options.format](), require_verify.hasErrors(report.findings));
	process.stdout.write("", () => process.exit());
}
// src/fix/forms/drops.ts
const PLAIN_CLASSES = {
	int2: "SmallIntegerField",
	int4: "IntegerField",
	int8: "BigIntegerField",
	uuid: "UUIDField",
	varchar: "CharField",
	text: "TextField",
	date: "DateField"
};
var Drops = class {
	context;
	write;
	atEnd;
	constructor(context, write, atEnd) {
		this.context = context;
		this.write = write;
		this.atEnd = atEnd;
	}
	ofDefault({ step, column = "", field }, model) {
		const table = new require_verify.Table(model, this.write);
		const value = field && require_verify.defaultInSql(this.context, step, this.#asAdded(field.field));
		const back = value === void 0 ? [] : [table.alterColumn(column, `SET DEFAULT ${value}`)];
		return [require_verify.commented("Every running release sets this column by now.", table.runSql([table.alterColumn(column, "DROP DEFAULT")], back))];
	}
	#asAdded(field) {
		const { setBy, createdBy } = field;
		return [field, ...[setBy, createdBy].flatMap(({ operation }) => "field" in operation ? operation.field : [])].find((each) => each.arguments.has("default")) ?? field;
	}
	ofColumn({ step, column = "", field: known }, model, inDatabase) {
		const { write } = this;
		const { name: first, field } = known ?? require_verify.refuse("it does not know the column's field");
		const table = new require_verify.Table(model, write);
		const name = model.fields.has(first) ? `${first}_old` : first;
		const value = inDatabase.column(column)?.hasDefault === true && !require_verify.hasDatabaseDefault(field) ? require_verify.defaultInSql(this.context, step, field) : void 0;
		const fill = field.arguments.get("default")?.expression;
		const source = this.#column(step, {
			name,
			field
		}, column, inDatabase, {
			default: value !== void 0 && fill ? write.copyFrom(field.setBy.migration.file, fill) : void 0,
			blank: value !== void 0 && !fill ? "True" : void 0
		});
		const named = {
			model_name: table.modelName,
			name: write.string(name)
		};
		const restoring = value === void 0 ? [] : [table.runSql([], [table.alterColumn(column, `SET DEFAULT ${value}`)])];
		return [
			require_verify.commented("No running release uses this column any more.", write.separately([write.operation("AddField", {
				...named,
				field: source
			})], [])),
			...restoring,
			write.operation("RemoveField", named)
		];
	}
	ofTable({ step, table, forgotten, field: manyToMany }, inDatabase) {
		const { write } = this;
		const model = forgotten?.from.model ?? require_verify.refuse("it does not know the table's model");
		const first = manyToMany ? `${model.id.name}_${manyToMany.name}` : model.id.name;
		const isTaken = this.atEnd(require_verify.modelIn(step.migration.app, first)) !== void 0;
		const name = write.string(isTaken ? `${first}Old` : first);
		const { fields, options } = manyToMany ? this.#joinTable(step, model, manyToMany, inDatabase) : this.#modelTable(step, model, inDatabase);
		const entries = Object.entries({
			db_table: write.string(table),
			...options
		}).flatMap(([key, code]) => code ? `${write.string(key)}: ${code},` : []);
		const creating = write.operation("CreateModel", {
			name,
			fields: require_verify.list(fields.map(([field, source]) => source.includes("\n") ? `(\n${require_verify.indent(`${write.string(field)},\n${source},`)}\n)` : `(${write.string(field)}, ${source})`)),
			options: `{\n${require_verify.indent(entries.join("\n"))}\n}`
		});
		return [require_verify.commented("No running release uses this table any more.", write.separately([creating], [])), write.operation("DeleteModel", { name })];
	}
	#modelTable(step, model, inDatabase) {
		const { write } = this;
		const earlier = inDatabase.allColumns().flatMap(({ forgotten }) => forgotten?.from.columns.get(forgotten.column ?? "") ?? []);
		const fields = [...new Map([...model.fields, ...earlier.map(({ name, field }) => [name, field])])].flatMap(([name, field]) => {
			const column = require_verify.columnOf(name, field);
			return require_verify.isManyToMany(field) || !column ? [] : [[name, this.#column(step, {
				name,
				field
			}, column, inDatabase)]];
		});
		const listed = (members) => {
			const sources = [...members.values()].map(({ setBy, expression, name }) => write.copyFrom(setBy.migration.file, expression ?? require_verify.refuse(`${require_verify.quoted(name)} is computed`)));
			return sources.length > 0 ? require_verify.list(sources) : void 0;
		};
		const groups = require_verify.groupsOf(model.options.get("unique_together")).map(require_verify.stringsOf);
		const comment = model.options.get("db_table_comment")?.literal;
		return {
			fields,
			options: {
				db_table_comment: typeof comment === "string" ? write.string(comment) : void 0,
				unique_together: groups.length > 0 ? write.groups(groups) : void 0,
				indexes: listed(model.indexes),
				constraints: listed(model.constraints)
			}
		};
	}
	#joinTable(step, model, { field }, inDatabase) {
		const [, ...ends] = require_verify.joinFieldsOf(model.id, field);
		const isSmall = [...model.fields.values()].some(({ type }) => type === "AutoField");
		return {
			fields: [["id", `${this.write.models}.${isSmall ? "AutoField" : "BigAutoField"}(primary_key=True)`], ...ends.map((end) => [end.name, this.#column(step, end, `${end.name}_id`, inDatabase)])],
			options: { unique_together: this.write.groups([ends.map(({ name }) => name)]) }
		};
	}
	#column(step, { name, field }, column, inDatabase, more = {}) {
		const { write, context } = this;
		const allowsNull = require_verify.mayBeNull(field) || inDatabase.column(column)?.notNull === false;
		const common = {
			...more,
			null: allowsNull && field.type !== "NullBooleanField" ? "True" : void 0
		};
		const file = field.setBy.migration.file;
		const giver = field.to && require_verify.typeGiver(context, require_verify.modelsAt(context, step), field);
		const type = giver && require_verify.typeOfField(giver);
		const plain = field.to !== void 0 && this.atEnd(field.to) !== void 0 && !require_verify.columnTypeOf(require_verify.modelsAt(context, step), field) ? void 0 : type && PLAIN_CLASSES[type.name];
		const db_column = column === (field.to && !plain ? `${name}_id` : name) ? void 0 : write.string(column);
		if (!plain) return require_verify.fieldSource(write, file, field, {
			...common,
			db_column,
			...field.to && { db_constraint: "False" }
		});
		const isKey = field.arguments.has("primary_key");
		const changes = {
			...common,
			db_column,
			db_constraint: void 0,
			db_index: require_verify.isIndexed(field) && !require_verify.isUnique(field) ? "True" : void 0,
			unique: require_verify.isUnique(field) && !isKey ? "True" : void 0,
			max_length: type?.limits[0]?.toString(),
			auto_created: void 0,
			parent_link: void 0,
			to_field: void 0,
			symmetrical: void 0
		};
		return require_verify.fieldSource(write, file, {
			...field,
			type: "ForeignKey",
			to: void 0
		}, changes, plain);
	}
};
// src/fix/finish.ts
async function planFinish(report, input) {
	const { context } = input;
	const prediction = await require_verify.predict(context, { allTables: true });
	const leftovers = require_verify.leftoversIn(context, prediction).filter(({ kind }) => kind !== "key").sort((a, b) => orderOf(context, a) - orderOf(context, b));
	const begun = leftovers.filter((each) => require_verify.isMarked(each.step, context.apps) && !wasRenamed(each));
	const waiting = await reasonsToWait(input, begun);
	const due = begun.filter((each) => !waiting.has(each));
	const left = new Map();
	const changes = await checkedDrops(report, input, prediction.schema, due, left);
	return {
		remainders: leftovers.map((each) => {
			const status = !begun.includes(each) ? "listed" : waiting.has(each) ? "waiting" : left.has(each) ? "left" : "dropped";
			return {
				subject: subjectOf(each),
				since: require_verify.fullName(each.step.migration),
				status,
				reason: waiting.get(each) ?? left.get(each)
			};
		}),
		changes
	};
}
function wasRenamed({ kind, table, column, forgotten }) {
	if (kind === "table") return !require_verify.isSame(forgotten?.from.name, table);
	return forgotten?.column !== void 0 && !require_verify.isSame(column, forgotten.column);
}
function orderOf({ branch }, { step }) {
	return require_verify.States.of(branch.written).plan().indexOf(step.migration) + step.line / (step.line + 1);
}
function subjectOf({ kind, table, column }) {
	return kind === "table" ? `the table ${require_verify.quoted(table)}` : `the ${kind === "default" ? "default of" : "column"} ${require_verify.quoted(`${table}.${column}`)}`;
}
async function reasonsToWait({ context, unreleased }, begun) {
	const { config, baseName } = context.branch;
	const merged = begun.filter(({ step }) => !context.isAdded(step.migration)).map(({ step }) => step.path);
	const unshipped = config.released.length > 0 && merged.length > 0 ? await unreleased(merged) : new Set();
	const reasonFor = ({ step: { path } }) => {
		if (!merged.includes(path)) return `its first half is not on ${require_verify.quoted(baseName)} yet`;
		if (!unshipped) return "this clone has no ref that matches `released`";
		return unshipped.has(path) && "no ref that matches `released` has its first half yet";
	};
	return new Map(begun.flatMap((each) => [[each, reasonFor(each)]]).filter((pair) => pair[1] !== false));
}
async function checkedDrops(report, input, schema, due, left) {
	const { context, mergedGraph } = input;
	const added = [...require_verify.groupBy(due, (each) => appOf(context, each))].flatMap(([app, own]) => require_verify.orLeave(own, left, () => migrationFor(report, input, schema, app, own, left)) ?? []);
	if (added.length === 0) return [];
	const changes = [...added.map(({ app, name, after }) => ({
		kind: "create",
		path: require_verify.pathFor(app, name),
		after
	})), ...require_verify.markerChanges(mergedGraph, (app) => added.find((each) => each.app === app)?.name)];
	const [fault] = require_verify.faultsOf(context, report.findings, new Map(), await input.checkAfter(changes));
	return require_verify.orLeave(due, left, () => fault ? require_verify.refuse(fault.reason) : changes) ?? [];
}
function modelAtEnd({ branch }) {
	return (id) => require_verify.States.of(branch.written).atEnd([id]).model(id);
}
function appOf(context, { table, step }) {
	return require_verify.tableInModels(context, modelAtEnd(context), table)?.model.id.app ?? step.migration.app;
}
function migrationFor({ rebase, base }, { context, mergedGraph: { graph } }, schema, app, due, left) {
	const [[leaf], first] = [graph.leaves(app), due[0]?.step.migration];
	if (context.branch.config.database !== "postgresql") require_verify.refuse("it writes SQL only with `database = \"postgresql\"`");
	if (rebase !== "not-needed" || !leaf || !first) require_verify.refuse("a rebase comes first");
	if (!context.branch.trees.head.entries.has(leaf.path)) require_verify.refuse(`the branch must first merge ${require_verify.quoted(base.name)}`);
	const write = new require_verify.Writer(first.file);
	const drops = new Drops(context, write, modelAtEnd(context));
	const operations = due.flatMap((each) => {
		const [model, table] = [require_verify.tableInModels(context, modelAtEnd(context), each.table)?.model, schema.table(each.table)];
		const dropping = () => {
			if (each.kind === "table") return drops.ofTable(each, table);
			if (!model) require_verify.refuse("no model has its table");
			return each.kind === "default" ? drops.ofDefault(each, model) : drops.ofColumn(each, model, table);
		};
		return require_verify.orLeave([each], left, dropping) ?? [];
	});
	if (operations.length === 0) return void 0;
	const dependencies = [{
		label: app.label,
		name: leaf.name
	}];
	return {
		app,
		name: require_verify.withNumber(`${/^\d+/.exec(leaf.name)?.[0] ?? "0000"}_finish${require_verify.stemOf(first)}`, require_verify.numberReached(leaf, graph) + 1),
		after: require_verify.newSource(write, {
			isAtomic: true,
			operations,
			dependencies,
			runBefore: []
		})
	};
}
// src/git/checkout.ts
const MAX_PATHS_NAMED = 5;
async function stage(git, paths) {
	if (paths.length === 0) return;
	const input = paths.map((path) => `${path}\0`).join("");
	const { exitCode, stderr } = await git.attempt([
		"update-index",
		"--add",
		"--remove",
		"-z",
		"--stdin"
	], { input });
	if (exitCode !== 0) throw notStaged(stderr, paths);
}
async function moveInIndex(git, renames) {
	if (renames.length === 0) return;
	const listing = await git.text([
		"ls-files",
		"--stage",
		"-z",
		"--",
		...renames.map(({ from }) => from)
	]);
	const staged = new Map([...listing.matchAll(/(\d+ (\w+)) 0\t([^\0]*)/g)].map(([, entry, id, path]) => [path, {
		entry,
		id
	}]));
	const tracked = renames.flatMap((rename) => staged.has(rename.from) ? {
		...rename,
		...staged.get(rename.from)
	} : []);
	if (tracked.length === 0) return;
	const input = [...tracked.map(({ from, id }) => `0 ${id}\t${from}\0`), ...tracked.map(({ to, entry }) => `${entry}\t${to}\0`)].join("");
	const { exitCode, stderr } = await git.attempt([
		"update-index",
		"-z",
		"--index-info"
	], { input });
	if (exitCode !== 0) throw notStaged(stderr, tracked.flatMap(({ from, to }) => [from, to]));
}
function notStaged(stderr, paths) {
	return new require_verify.UserError(`The files are rebased, but git could not stage them: ${stderr.trim()}`, `Fix that, then run this in the repository's root before you go on:\n    git update-index --add --remove -- ${require_verify.unique(paths).map(require_verify.shellWord).join(" ")}`);
}
async function requireUnlockedIndex(git) {
	const lock = `${(0, node_path.resolve)(git.folder, await git.text([
		"rev-parse",
		"--git-path",
		"index"
	]))}.lock`;
	if (!(0, node_fs.existsSync)(lock)) return;
	throw new require_verify.UserError(`git's index is locked by ${require_verify.quoted(lock)}. Nothing was changed.`, "If another git command is running, wait for it. Otherwise one that crashed left the file behind: delete it, then run again.");
}
async function requireCheckedOut(git, paths) {
	const absent = paths.filter((path) => !require_verify.lstatInside(git.folder, path)).flatMap((path) => [path, require_verify.joinPath(require_verify.folderOf(path), "__init__.py")]).filter((path) => !require_verify.lstatInside(git.folder, path));
	if (absent.length === 0) return;
	const skipped = (await git.text([
		"ls-files",
		"-t",
		"-z",
		"--",
		...require_verify.unique(absent)
	])).split("\0").filter((entry) => entry.startsWith("S ")).map((entry) => entry.slice(2));
	if (skipped.length === 0) return;
	const folders = require_verify.unique(skipped.map((path) => require_verify.folderOf(path) || path));
	throw new require_verify.UserError(`This changes files in ${require_verify.listed(folders.map(require_verify.quoted))}, which your sparse checkout leaves out. Nothing was changed.`, `Run this in the repository's root, then run again:\n    git sparse-checkout add ${folders.map(require_verify.shellWord).join(" ")}`);
}
async function fastForward(git, commit) {
	await requireUnlockedIndex(git);
	const [start, before] = await Promise.all([git.text(["rev-parse", "HEAD"]), uncommitted(git)]);
	const [changes = []] = await require_verify.changesBetween(git, [[start, commit]]);
	const holdsWork = ({ path, before: tracked }) => before.has(path) || !tracked && require_verify.lstatInside(git.folder, path)?.isDirectory() === false;
	const [occupied, free] = [changes.filter(holdsWork), changes.filter((change) => !holdsWork(change))];
	const options = [
		"--no-squash",
		"--no-autostash",
		"--no-overwrite-ignore",
		"--no-verify-signatures",
		"--no-stat"
	];
	const env = { GIT_REFLOG_ACTION: "oneleaf" };
	const { exitCode, stderr } = await git.attempt([
		"merge",
		"--ff-only",
		...options,
		commit
	], { env });
	if (exitCode === 0 || await git.text(["rev-parse", "HEAD"]) === commit) return;
	const failure = `The branch could not move to the new commits. git says: ${stderr.trim()}`;
	const left = await putBack(git, start, commit, free).then((paths) => paths.length > 0 ? `${named(paths)} could not be put back` : void 0, (error) => `files may be half updated, and could not be put back (${require_verify.messageOf(error)})`);
	if (left) throw new require_verify.UserError(`${failure}\nThe branch has not moved and your uncommitted work is as it was, but ${left}.`, "Fix what git reports. `git status` then lists the files, and `git restore FILE` brings each back. Then run again.");
	const inTheWay = occupied.map(({ path }) => path).filter((path) => stderr.includes(path));
	throw new require_verify.UserError(`${failure}\nNothing was changed.`, inTheWay.length > 0 ? `Commit or stash your changes to ${named(inTheWay)}, or move the file away if git does not track it. Then run again.` : "Fix what git reports, then run again.");
}
async function putBack(git, start, commit, changes) {
	const state = await uncommitted(git);
	if (changes.some(({ path }) => state.get(path)?.isStaged)) await git.attempt([
		"read-tree",
		"-m",
		"-u",
		commit,
		start
	]);
	for (const { path, before } of changes) if (!before) removeFile(git.folder, path);
	const disturbed = async () => {
		const now = await uncommitted(git);
		return changes.map(({ path }) => path).filter((path) => now.has(path));
	};
	const checkOut = (paths) => git.attempt([
		"checkout-index",
		"--force",
		"--index",
		"-z",
		"--stdin"
	], { input: paths.map((path) => `${path}\0`).join("") });
	await checkOut(await disturbed());
	for (const path of await disturbed()) await checkOut([path]);
	return disturbed();
}
async function uncommitted(git) {
	const records = (await git.text([
		"status",
		"--porcelain",
		"-z",
		...[
			"--untracked-files=all",
			"--no-renames",
			"--ignore-submodules"
		]
	], { env: require_verify.WITHOUT_LOCKING })).split("\0").filter(Boolean);
	return new Map(records.map((record) => [record.slice(3), { isStaged: !/^[ ?]/.test(record) }]));
}
function removeFile(root, path) {
	if (require_verify.lstatInside(root, path)?.isDirectory() !== false) return;
	(0, node_fs.rmSync)((0, node_path.join)(root, path));
	for (let folder = require_verify.folderOf(path); folder && (0, node_fs.readdirSync)((0, node_path.join)(root, folder)).length === 0; folder = require_verify.folderOf(folder)) (0, node_fs.rmdirSync)((0, node_path.join)(root, folder));
}
function named(paths) {
	const more = paths.length - MAX_PATHS_NAMED;
	return require_verify.listed([...paths.slice(0, MAX_PATHS_NAMED).map(require_verify.quoted), ...more > 0 ? [`${more} more`] : []]);
}
// src/git/merge-stops.ts
const HEADING = "# oneleaf: stops `git rebase` before it changes this migration of the base. Safe to delete afterwards.";
async function stopMergesAt(git, paths) {
	const file = (0, node_path.resolve)(git.folder, await git.text([
		"rev-parse",
		"--git-path",
		"info/attributes"
	]));
	try {
		const before = (0, node_fs.existsSync)(file) ? (0, node_fs.readFileSync)(file, "utf8") : "";
		const own = before.split("\n").filter((line, at, lines) => line !== HEADING && lines[at - 1] !== HEADING);
		const pattern = (path) => JSON.stringify(`/${path.replace(/[*?[\\]/g, "\\$&")}`);
		const after = [...paths.flatMap((path) => [HEADING, `${pattern(path)} -merge`]), ...own].join("\n");
		if (after === before) return;
		if (after === "") return (0, node_fs.rmSync)(file);
		(0, node_fs.mkdirSync)((0, node_path.dirname)(file), { recursive: true });
		(0, node_fs.writeFileSync)(`${file}.oneleaf`, after);
		(0, node_fs.renameSync)(`${file}.oneleaf`, file);
	} catch (error) {
		throw new require_verify.UserError(`${require_verify.quoted(file)} could not be written: ${require_verify.messageOf(error)}. Nothing was changed.`, "Check the permissions and the free space, then run again.");
	}
}
async function changedByLaterCommits(git, branch, incoming) {
	const range = `${incoming}..${branch ? `refs/heads/${branch}` : "ORIG_HEAD"}`;
	const { stdout } = await git.attempt([
		"log",
		"--format=",
		"--name-only",
		"--no-renames",
		"--diff-filter=MD",
		"-z",
		range,
		"--"
	]);
	return stdout.toString().split("\0").map((path) => path.replace(/^\n+/, "")).filter(Boolean);
}
// src/apply/work-tree.ts
function applyChanges(root, changes, modes = new Map()) {
	const steps = changes.map(stepOf);
	const vacated = new Set(steps.map(({ from }) => from));
	const contents = steps.map((step) => checkedContent(root, step, vacated));
	const undo = [];
	const temporaries = [];
	const temporaryPathBeside = (path) => {
		temporaries.push((0, node_path.join)((0, node_path.dirname)(path), `.oneleaf-${process.pid}-${temporaries.length}`));
		return temporaries.at(-1) ?? path;
	};
	const move = (from, to) => {
		(0, node_fs.renameSync)(from, to);
		undo.push(() => (0, node_fs.renameSync)(to, from));
	};
	const writeTemporary = (beside, content, mode) => {
		const created = (0, node_fs.mkdirSync)((0, node_path.dirname)(beside), { recursive: true });
		if (created) undo.push(() => (0, node_fs.rmSync)(created, { recursive: true }));
		const temporary = temporaryPathBeside(beside);
		(0, node_fs.writeFileSync)(temporary, content, { flag: "wx" });
		if (mode !== void 0) (0, node_fs.chmodSync)(temporary, mode);
		return temporary;
	};
	try {
		const prepared = steps.flatMap(({ from, to }, index) => {
			const content = contents[index];
			if (to === void 0 || !content) return [];
			const [target, mode] = [(0, node_path.join)(root, to), from === void 0 ? void 0 : require_verify.lstatInside(root, from)?.mode];
			return [{
				target,
				original: from === void 0 ? void 0 : writeTemporary(target, (0, node_fs.readFileSync)((0, node_path.join)(root, from)), mode),
				replacement: writeTemporary(target, content, modes.get(to) ?? mode)
			}];
		});
		for (const { from, to } of steps) if (from !== void 0 && to === void 0) move((0, node_path.join)(root, from), temporaryPathBeside((0, node_path.join)(root, from)));
		const renames = steps.flatMap(({ from, to }) => from && to && from !== to ? [{
			from: (0, node_path.join)(root, from),
			to: (0, node_path.join)(root, to)
		}] : []);
		while (renames.length > 0) {
			const free = renames.findIndex(({ to }) => !(0, node_fs.existsSync)(to));
			const [next] = renames.splice(Math.max(0, free), 1);
			if (!next) break;
			const to = free < 0 ? temporaryPathBeside(next.from) : next.to;
			move(next.from, to);
			if (free < 0) renames.push({
				from: to,
				to: next.to
			});
		}
		for (const { target, original, replacement } of prepared) {
			(0, node_fs.renameSync)(replacement, target);
			undo.push(() => original ? (0, node_fs.renameSync)(original, target) : (0, node_fs.rmSync)(target));
		}
	} catch (error) {
		for (const step of undo.toReversed()) step();
		for (const temporary of temporaries) (0, node_fs.rmSync)(temporary, { force: true });
		throw new require_verify.UserError(`A file could not be written: ${require_verify.messageOf(error)}. Nothing was changed.`, "Check the permissions and the free space, then run again.");
	}
	for (const temporary of temporaries) (0, node_fs.rmSync)(temporary, { force: true });
}
function stepOf(change) {
	switch (change.kind) {
		case "rename": return change;
		case "edit": return {
			...change,
			from: change.path,
			to: change.path
		};
		case "create": return {
			from: void 0,
			to: change.path,
			before: void 0,
			after: change.after
		};
		case "delete": return {
			from: change.path,
			to: void 0,
			before: change.before,
			after: void 0
		};
	}
}
function checkedContent(root, { from, to, before, after }, vacated) {
	const refuse = (path, why, help) => {
		throw new require_verify.UserError(`${require_verify.quoted(path)} ${why}. Nothing was changed.`, help);
	};
	if (to !== void 0) {
		if (to.split("/").includes("..")) refuse(to, "is outside the repository", "Remove it from the branch.");
		for (let folder = require_verify.folderOf(to); folder; folder = require_verify.folderOf(folder)) if (require_verify.lstatInside(root, folder)?.isDirectory() === false) refuse(folder, "is a link or a file, not a folder", "Make it a real folder.");
		if (!vacated.has(to) && require_verify.lstatInside(root, to)) refuse(to, "is in the way", "Move or delete it, then run again. git may be ignoring it.");
	}
	if (from === void 0 || !before) return after;
	if (!require_verify.lstatInside(root, from)?.isFile()) refuse(from, "is not a regular file in the work tree", "Check it out, then run again.");
	const onDisk = (0, node_fs.readFileSync)((0, node_path.join)(root, from));
	if (onDisk.equals(before)) return after;
	if (!onDisk.equals(withCrlf(before))) refuse(from, "is not as git reports it", "Run again. If git is told to assume it unchanged, undo that first.");
	return after && withCrlf(after);
}
function withCrlf(bytes) {
	return Buffer.from(bytes.toString("latin1").replace(/\r?\n/g, "\r\n"), "latin1");
}
// src/apply/rebased-files.ts
async function writeRebasedFiles({ repository: { git }, head, project, resolvablePaths }, changes, modes) {
	const paths = changes.flatMap((change) => change.kind === "rename" ? [change.from, change.to] : [change.path]);
	const hasStopped = head.workTree?.operation !== void 0 || resolvablePaths.size > 0;
	const renames = changes.filter((change) => change.kind === "rename");
	const created = changes.flatMap((change) => change.kind === "create" ? change.path : []);
	await requireCheckedOut(git, paths);
	if (hasStopped || renames.length + created.length > 0) await requireUnlockedIndex(git);
	applyChanges(git.folder, changes, modes);
	const isMigrationOrMarker = (path) => project.appOf(path) !== void 0 || require_verify.isMarkerFile(path);
	if (!hasStopped) await moveInIndex(git, renames);
	await stage(git, hasStopped ? [...paths, ...resolvablePaths].filter(isMigrationOrMarker) : created);
}
async function guardBaseMigrations({ repository, base, head, project, trees }, changes) {
	const { git, objects } = repository;
	const { operation, incoming, branch = "" } = head.workTree ?? {};
	const later = operation === "rebase" && incoming ? await changedByLaterCommits(git, branch, incoming) : [];
	const isRenamed = (path) => changes.some((change) => change.kind === "rename" && change.from === path) || require_verify.sameEntry(trees.head.entries.get(path), trees.base.entries.get(path));
	const amended = later.filter((path) => project.appOf(path) && isRenamed(path));
	const guarded = [];
	if (incoming && amended.length > 0) {
		const [forkCommit = base.commit] = await repository.mergeBases(base, [incoming]);
		const [fork, replayed] = await Promise.all([objects.tree(forkCommit), objects.tree(incoming)]);
		const own = amended.filter((path) => replayed.entries.has(path) && !fork.entries.has(path));
		const apps = new Set(own.map((path) => project.appOf(path)));
		guarded.push(...[...trees.base.entries.keys()].filter((path) => apps.has(project.appOf(path)) && !fork.entries.has(path)));
	}
	await stopMergesAt(git, guarded);
	return guarded.length > 0;
}
// src/git/saved-migrations.ts
async function commonGitFolder(git) {
	return (0, node_path.resolve)(git.folder, await git.text(["rev-parse", "--git-common-dir"]));
}
async function saveUncommitted(git, workTree, paths) {
	const { tree, dirty, unmerged } = workTree;
	const uncommitted = paths.filter((path) => path.endsWith(".py") && dirty.has(path) && !unmerged.has(path) && require_verify.lstatInside(git.folder, path)?.isFile());
	if (uncommitted.length === 0) return;
	const folder = copiesIn(await commonGitFolder(git));
	for (const path of uncommitted) {
		const file = (0, node_path.join)(folder, path, `${tree.entries.get(path)?.id}.py`);
		try {
			(0, node_fs.mkdirSync)((0, node_path.dirname)(file), { recursive: true });
			(0, node_fs.copyFileSync)((0, node_path.join)(git.folder, path), `${file}.new`);
			(0, node_fs.renameSync)(`${file}.new`, file);
			(0, node_fs.utimesSync)(file, new Date(), new Date());
		} catch (error) {
			throw new require_verify.UserError(`A copy of ${require_verify.quoted(path)} could not be kept, so nothing was changed: ${require_verify.messageOf(error)}`, `Commit the file first, or make ${require_verify.quoted(folder)} writable.`);
		}
	}
}
function savedMigrations(commonFolder) {
	const folder = copiesIn(commonFolder);
	if (!(0, node_fs.existsSync)(folder)) return [];
	return (0, node_fs.readdirSync)(folder, {
		recursive: true,
		encoding: "utf8"
	}).flatMap((name) => {
		const [, path, id] = /^(.+\.py)\/([\da-f]+)\.py$/.exec(name.replaceAll("\\", "/")) ?? [];
		const file = (0, node_path.join)(folder, name);
		return path && id ? [{
			path,
			id,
			file,
			time: (0, node_fs.statSync)(file).mtimeMs / 1e3
		}] : [];
	});
}
function copiesIn(commonFolder) {
	return (0, node_path.join)(commonFolder, "oneleaf", "uncommitted");
}
// src/commands/editing.ts
async function checkForEditing(checkout, command, options) {
	require_verify.requireWorkTree(checkout, `Run \`oneleaf ${command}\` in a clone that has the branch checked out.`);
	const request = await require_verify.resolveRequest(checkout, options.base);
	if (!options.commit) return require_verify.check(request, options.force);
	const { operation, dirty = new Set() } = request.head.workTree ?? {};
	if (operation) throw new require_verify.UserError(`A ${operation} is in progress, so \`--commit\` cannot add commits.`, `Run \`oneleaf ${command}\` without \`--commit\`, then \`git ${operation} --continue\`.`);
	const analysis = await require_verify.check({
		...request,
		head: {
			...request.head,
			workTree: void 0
		}
	}, options.force);
	const uncommitted = migrationsAndMarkers(analysis.comparison, [...dirty]);
	if (uncommitted.length === 0) return analysis;
	throw new require_verify.UserError(`\`--commit\` ${command === "fix" ? "fixes" : "rebases"} what is committed, but there are uncommitted changes to ${require_verify.listed(uncommitted.map(require_verify.quoted))}.`, `Commit or stash them first, or run \`oneleaf ${command}\` without \`--commit\`.`);
}
async function writeToWorkTree(comparison, changes, modes = new Map()) {
	const { repository, head } = comparison;
	const oldPaths = changes.map((change) => change.kind === "rename" ? change.from : change.path);
	if (head.workTree) await saveUncommitted(repository.git, head.workTree, migrationsAndMarkers(comparison, oldPaths));
	await writeRebasedFiles(comparison, changes, modes);
}
function migrationsAndMarkers({ project }, paths) {
	return paths.filter((path) => project.appOf(path) !== void 0 || require_verify.isMarkerFile(path));
}
// src/commands/fix.ts
async function fix(checkout, options) {
	const analysis = await checkForFixing(checkout, options);
	const { report } = analysis;
	return {
		analysis,
		report,
		commit: await deliver(analysis, report.fix, require_verify.fixCommitMessage(report), options)
	};
}
async function finishFixes(checkout, options) {
	const analysis = await checkForFixing(checkout, options);
	const plan = await planFinishOf(analysis);
	return {
		...plan,
		commit: await deliver(analysis, plan.changes, require_verify.finishCommitMessage(plan), options)
	};
}
function planFinishOf(analysis) {
	const { report, comparison, linted } = analysis;
	return planFinish(report, {
		mergedGraph: comparison.mergedGraph,
		context: linted.context,
		unreleased: (paths) => require_verify.loadUnreleasedPaths(comparison, paths),
		checkAfter: (changes) => require_verify.checkAfter(analysis, changes)
	});
}
async function checkForFixing(checkout, options) {
	const analysis = await checkForEditing(checkout, "fix", options);
	const operation = analysis.comparison.head.workTree?.operation;
	if (!operation) return analysis;
	throw new require_verify.UserError(`A ${operation} is in progress.`, `Finish it with \`git ${operation} --continue\`, then run \`oneleaf fix\`.`);
}
async function deliver({ comparison }, changes, message, options) {
	if (options.dryRun || changes.length === 0) return void 0;
	if (!options.commit) {
		await writeToWorkTree(comparison, changes);
		return;
	}
	const { id } = await require_verify.commitChanges(comparison, changes, message);
	await fastForward(comparison.repository.git, id);
	return id;
}
// src/cli/fix.ts
function addFixCommand(program) {
	program.command("fix").description("rewrite the branch's unsafe migrations into safe ones").addOption(baseOption()).option("--dry-run", "print the diff and change nothing").option("--commit", "commit the change").option("--finish", "write the drops that earlier fixes left for a later release").addHelpText("after", examples("oneleaf fix --dry-run", "oneleaf fix --commit", "oneleaf fix --finish --dry-run")).action((options) => options.finish ? runFinish(options) : runFix(options));
}
async function runFix(options) {
	const result = await fix(await require_verify.openCheckout(process.cwd()), options);
	const terminal = terminalFor(result.analysis.branch.trees.head);
	finish(require_verify.fixAsText(result, options.dryRun === true, terminal), require_verify.leftByFix(result.report).length > 0);
}
async function runFinish(options) {
	const result = await finishFixes(await require_verify.openCheckout(process.cwd()), options);
	finish(require_verify.finishAsText(result, options.dryRun === true, terminalFor()), result.remainders.some(({ status }) => status === "left"));
}
// src/commands/graph.ts
var import_fastest_levenshtein = require_verify.require_fastest_levenshtein();
async function graph(checkout, labels, options) {
	const { repository, gitFolder, folder } = checkout;
	if (options.backwards && !options.plan) throw new require_verify.UserError("`--backwards` needs `--plan`.", "Run `oneleaf graph --plan APP.NAME --backwards`.");
	const tree = options.ref === void 0 ? (await require_verify.readWorkTree(repository, require_verify.requireWorkTree(checkout, "Name a branch with `--ref`."), gitFolder)).tree : await repository.objects.tree((await repository.resolve(options.ref)).commit);
	const { project } = await require_verify.loadProject(repository, tree, {
		folder,
		confined: false
	});
	const loaded = new require_verify.Graph(project.migrationsIn(tree), project.apps);
	const apps = labels.length > 0 ? labels.flatMap((label) => appsCalled(label, loaded)) : project.apps.all;
	const shown = [...new Set(apps)].sort(require_verify.compareApps);
	const pairs = (references) => references.map(({ label, name }) => [label, name]);
	return {
		view: {
			apps: shown.map((app) => ({
				label: app.label,
				path: app.path,
				leaves: loaded.leaves(app).map(({ name }) => name),
				migrations: loaded.files.filter((migration) => migration.app === app).sort(require_verify.compareMigrations).map((migration) => ({
					name: migration.name,
					dependencies: pairs(migration.dependencies),
					runBefore: pairs(migration.runBefore),
					replaces: pairs(migration.replaces),
					parents: loaded.isInUse(migration) ? loaded.parents(migration).map(({ app, name }) => ({
						...app,
						name
					})) : void 0
				}))
			})),
			plan: options.plan ? planOf(loaded, shown, options).map(({ app, name }) => [app.label, name]) : void 0
		},
		problems: [
			...require_verify.unreadableFindings(loaded),
			...loaded.missing.map((each) => require_verify.missingParent(each, loaded)),
			...loaded.cycles().map((members) => require_verify.cycleAmong(members)),
			...loaded.rings.map((members) => require_verify.ringAmong(members))
		]
	};
}
function appsCalled(label, { apps }) {
	const matches = apps.all.filter((app) => app.label === label || app.path === label);
	if (matches.length > 0) return matches;
	const known = apps.all.map((app) => app.label);
	throw new require_verify.UserError(`No app with migrations has the label ${require_verify.quoted(label)}.`, known.length > 0 ? `Did you mean ${require_verify.quoted((0, import_fastest_levenshtein.closest)(label, known))}?` : "No migrations folder was found. Each needs an __init__.py.");
}
function planOf(loaded, apps, { plan, backwards }) {
	const targets = typeof plan === "string" ? [targetCalled(plan, loaded)] : apps.flatMap((app) => backwards ? loaded.roots(app) : loaded.leaves(app));
	return backwards ? loaded.backwardsPlan(targets) : loaded.forwardsPlan(targets);
}
function targetCalled(target, loaded) {
	const [label = "", prefix = ""] = target.split(".");
	const candidates = appsCalled(label, loaded).flatMap((app) => loaded.nodesOf(app));
	const exact = appsCalled(label, loaded).flatMap((app) => loaded.nodeFor(app, prefix) ?? []);
	const matches = exact.length > 0 ? exact : candidates.filter(({ name }) => name.startsWith(prefix));
	if (matches.length === 1 && matches[0]) return matches[0];
	const names = (matches.length > 0 ? matches : candidates).map(require_verify.fullName);
	throw new require_verify.UserError(`${require_verify.quoted(target)} names ${matches.length > 0 ? "more than one" : "no"} migration.`, matches.length > 0 ? `Choose one of ${require_verify.listed(names.map(require_verify.quoted))}.` : `Did you mean ${require_verify.quoted((0, import_fastest_levenshtein.closest)(target, names))}?`);
}
// src/cli/graph.ts
function addGraphCommand(program) {
	program.command("graph").description("print the migration graph, or the order in which Django would run it").argument("[app...]", "labels of the apps to show (default: all)").option("--ref <ref>", "the commit to read (default: the work tree)").addOption(formatOption(...Object.keys(require_verify.GRAPH_FORMATS))).option("--plan [app.name]", "print the order that reaches this migration (default: every leaf)").option("--backwards", "with --plan, the order that unapplies it").addHelpText("after", examples("oneleaf graph shop --format mermaid", "oneleaf graph --plan shop.0003 --backwards")).action(async (labels, options) => {
		const { view, problems } = await graph(await require_verify.openCheckout(process.cwd()), labels, options);
		process.stderr.write(require_verify.findingsAsText(problems, terminalFor()));
		finish(require_verify.GRAPH_FORMATS[options.format](view), problems.length > 0);
	});
}
// src/apply/conflicted-files.ts
function changesOnDisk(comparison, plan) {
	const { resolvablePaths, head, repository } = comparison;
	const planned = require_verify.plannedContent(comparison, plan);
	const resolved = new Map();
	for (const path of resolvablePaths) {
		const [content, before] = [planned(path), head.workTree && require_verify.bytesIfFile(head.workTree.tree, path)];
		if (content === void 0) continue;
		const after = content && ("bytes" in content ? content.bytes : repository.objects.blob(content.id));
		if (before) resolved.set(path, after ? {
			kind: "edit",
			path,
			before,
			after
		} : {
			kind: "delete",
			path,
			before
		});
		else if (after && !head.workTree?.tree.entries.has(path)) resolved.set(path, {
			kind: "create",
			path,
			after
		});
	}
	return [...plan.changes.flatMap((change) => {
		if (change.kind !== "rename") return resolved.has(change.path) ? [] : [change];
		const { from, to, before, after } = change;
		if (resolved.has(to)) return resolved.has(from) ? [] : [{
			kind: "delete",
			path: from,
			before
		}];
		return [resolved.has(from) ? {
			kind: "create",
			path: to,
			after
		} : change];
	}), ...resolved.values()];
}
function modesOnDisk(comparison, plan) {
	const { resolvablePaths } = comparison;
	const planned = require_verify.plannedContent(comparison, plan);
	const moved = plan.changes.flatMap((change) => change.kind === "rename" && resolvablePaths.has(change.from) ? change.to : []);
	return new Map([...resolvablePaths, ...moved].map((path) => [path, planned(path)?.mode === "100755" ? 493 : 420]));
}
// src/commands/rebase.ts
async function rebase(checkout, options) {
	const analysis = await checkForEditing(checkout, "rebase", options);
	const { report, comparison, plan } = analysis;
	const { repository, head } = comparison;
	const operation = head.workTree?.operation;
	const goesAhead = report.rebase !== "blocked" || options.resolve && canApplyProposal(report, options);
	const changes = goesAhead ? changesOnDisk(comparison, plan) : [];
	const result = {
		analysis,
		report,
		changes,
		commits: [],
		operation,
		stopsAgain: !options.dryRun && goesAhead === true && await guardBaseMigrations(comparison, plan.changes)
	};
	if (options.dryRun || changes.length === 0) return result;
	if (options.commit) {
		const commits = await require_verify.buildCommits(analysis);
		await fastForward(repository.git, commits.at(-1)?.id ?? head.commit);
		return {
			...result,
			commits
		};
	}
	await writeToWorkTree(comparison, changes, modesOnDisk(comparison, plan));
	return result;
}
function canApplyProposal({ proposal, findings }, { commit }) {
	return proposal.length > 0 && !(commit && findings.some(({ rule }) => rule === require_verify.gitConflict.id));
}
// src/cli/rebase.ts
function addRebaseCommand(program) {
	program.command("rebase").description("renumber the branch's migrations to follow the base's").addOption(baseOption()).option("--dry-run", "print the diff and change nothing").option("--commit", "commit the renumbering, then merge the base, as the Action does").option("--force", "go ahead in spite of an operation clash").addOption(new Option("--resolve", "also apply the proposed edits to operations that clash").conflicts("force")).addHelpText("after", examples("oneleaf rebase --dry-run", "oneleaf rebase --resolve", "oneleaf rebase --commit")).action(async (options) => {
		const result = await rebase(await require_verify.openCheckout(process.cwd()), options);
		const { head, merged } = result.analysis.branch.trees;
		const terminal = terminalFor(head, merged);
		finish(options.dryRun && result.changes.length > 0 ? require_verify.diffAsText(result.changes, terminal) : require_verify.rebaseAsText(result, terminal), result.report.rebase === "blocked" && result.changes.length === 0);
	});
}
// src/squash/marker-files.ts
function markerFileChanges(tree, result, touched) {
	return [...tree.entries.keys()].filter(require_verify.isMarkerFile).flatMap((path) => {
		const before = require_verify.bytesIfFile(tree, path);
		const after = before && require_verify.rewriteMarker(path, before, result.apps, ({ app }) => app && touched.has(app) ? result.leaves(app)[0]?.name : void 0);
		return before && after && !after.equals(before) ? [{
			kind: "edit",
			path,
			before,
			after
		}] : [];
	});
}
// src/squash/cut.ts
const WIDEST_BEAM = 256;
const EFFORT = 2e6;
function cut(nodes) {
	const histories = appHistories(nodes);
	const width = Math.max(1, Math.min(WIDEST_BEAM, Math.floor(EFFORT / (nodes.length * histories.length))));
	const size = ({ done }) => done.reduce((sum, each) => sum + each, 0);
	const start = {
		done: histories.map(() => 0),
		reach: histories.map(() => 0),
		last: void 0
	};
	takeWholeStretches(histories, start);
	let beam = [start];
	while (beam[0] && size(beam[0]) < nodes.length) {
		const next = beam.flatMap((progress) => withOneMoreCut(histories, progress));
		beam = [...new Map(next.map((progress) => [progress.done.join(), progress])).values()].sort((a, b) => size(b) - size(a)).slice(0, width);
	}
	const runs = [];
	for (let run = beam[0]?.last; run; run = run.previous) runs.push(histories[run.app]?.slice(run.start, run.end).map(({ node }) => node) ?? []);
	return runs.reverse();
}
function appHistories(nodes) {
	const members = [...require_verify.groupBy(nodes.entries(), ([, { label }]) => label).values()];
	const places = new Map(members.flatMap((inApp, app) => inApp.map(([node], index) => [node, {
		app,
		count: index + 1
	}])));
	return members.map((inApp, app) => {
		let stretch = {
			end: 0,
			needs: new Map()
		};
		return inApp.map(([node, { parents, kind }], index) => {
			if (kind === void 0 || kind !== inApp[index - 1]?.[1].kind) stretch = {
				end: 0,
				needs: new Map()
			};
			stretch.end = index + 1;
			const needs = new Map();
			for (const place of parents.map((parent) => places.get(parent))) {
				if (!place || place.app === app) continue;
				for (const each of [needs, stretch.needs]) each.set(place.app, Math.max(place.count, each.get(place.app) ?? 0));
			}
			return {
				node,
				needs,
				stretch
			};
		});
	});
}
function awaitedApps(needs, { done }) {
	const apps = [];
	for (const [app, count] of needs) if ((done[app] ?? 0) < count) apps.push(app);
	return apps;
}
function takeWholeStretches(histories, progress) {
	const { done, reach } = progress;
	for (let moved = true; moved;) {
		moved = false;
		for (const [index, history] of histories.entries()) {
			const end = history[done[index] ?? 0]?.stretch.end;
			if (end === void 0) continue;
			let reached = reach[index] ?? 0;
			for (let next = history[reached]; next && reached < end && awaitedApps(next.needs, progress).length === 0;) next = history[++reached];
			reach[index] = reached;
			if (reached < end) continue;
			takeRun(progress, index);
			moved = true;
		}
	}
}
function takeRun(progress, app) {
	const [start = 0, end = 0] = [progress.done[app], progress.reach[app]];
	progress.last = {
		app,
		start,
		end,
		previous: progress.last
	};
	progress.done[app] = end;
}
function withOneMoreCut(histories, progress) {
	return deadlockedApps(histories, progress).filter((app) => progress.reach[app] !== progress.done[app]).map((app) => {
		const next = {
			done: [...progress.done],
			reach: [...progress.reach],
			last: progress.last
		};
		takeRun(next, app);
		takeWholeStretches(histories, next);
		return next;
	});
}
function deadlockedApps(histories, progress) {
	const awaited = new Map();
	const waiting = new Map();
	for (const [index, history] of histories.entries()) {
		const stretch = history[progress.done[index] ?? 0]?.stretch;
		if (stretch) for (const other of require_verify.remember(awaited, index, () => awaitedApps(stretch.needs, progress))) require_verify.append(waiting, other, index);
	}
	const inside = require_verify.postOrder(awaited.keys(), (app) => waiting.get(app) ?? []).slice(-1);
	return [...require_verify.reachable(inside, (app) => awaited.get(app) ?? [])];
}
// src/squash/names.ts
const LONGEST_NAME = 100;
function squashName(run, firstRoot, taken) {
	const digits = (number) => String(number).padStart(4, "0");
	const highest = run.reduce((most, name) => Math.max(most, require_verify.lastNumber(name) ?? 0), 0);
	const words = (run.at(-1) ?? "").replace(/^.*_squashed_\d+|^\d+/, "").replace(/^(?=[^_])/, "_");
	const ending = `_squashed_${digits(highest)}${words}`;
	const usual = digits(require_verify.firstNumber(run[0] ?? "") ?? highest) + ending;
	const stem = usual > firstRoot ? usual.slice(0, LONGEST_NAME) : firstRoot + ending;
	let name = stem;
	for (let attempt = 2; taken.has(name.toLowerCase()); attempt++) name = `${stem}_${attempt}`;
	return name;
}
// src/squash/plan.ts
function surveyFromFiles(graph) {
	const order = graph.forwardsPlan();
	const positions = new Map(order.map((migration, position) => [migration, position]));
	return order.map((migration) => ({
		label: migration.app.path,
		name: migration.name,
		path: migration.path,
		parents: graph.parents(migration).flatMap((parent) => positions.get(parent) ?? []),
		possibleParents: [],
		kind: String(/^\s+atomic\s*=\s*False/m.test(migration.file.text)),
		obstacle: null
	}));
}
function withPossibleParents(survey) {
	return survey.map((each) => ({
		...each,
		parents: [...each.parents, ...each.possibleParents]
	}));
}
function planSquash(graph, survey, selection) {
	const inChosenApps = new Map(selection.apps.flatMap((app) => graph.nodesOf(app)).map((each) => [each.path, each]));
	const files = survey.map(({ path }) => inChosenApps.get(path ?? ""));
	const installed = new Set(files.map((file) => file?.app));
	const leftOut = selection.apps.filter((app) => !installed.has(app)).map((app) => ({
		name: app.path,
		why: "is not where these settings load any app's migrations from"
	}));
	const groups = cut(cutAfterRunBefore(survey.map(({ label, parents, kind, obstacle }, position) => {
		const file = files[position];
		if (!file || !selection.isOldEnough(file)) return {
			label,
			parents,
			kind: void 0
		};
		const why = require_verify.isSquash(file) ? "is a squash, which can be squashed again once it is retired" : obstacle;
		if (why) leftOut.push({
			name: require_verify.fullName(file),
			why
		});
		return {
			label,
			parents,
			kind: why ? void 0 : kind
		};
	}), files));
	const dependents = dependentsOfLatest(graph);
	const taken = new Map();
	const runs = groups.flatMap((group) => {
		const replaces = group.flatMap((position) => files[position] ?? []);
		const app = replaces[1]?.app;
		if (!app) return [];
		const dependent = dependents.get(app);
		if (dependent && !graph.leaves(app).some((leaf) => replaces.includes(leaf))) {
			const why = `would be taken for the \`__latest__\` that ${require_verify.quoted(require_verify.fullName(dependent))} depends on`;
			leftOut.push({
				name: `${app.label}.${replaces[0]?.name} to ${replaces.at(-1)?.name}`,
				why
			});
			return [];
		}
		const names = require_verify.remember(taken, app, () => namesEverUsed(graph, app));
		const name = squashName(replaces.map((each) => each.name), firstRoot(graph, app), names);
		names.add(name.toLowerCase());
		return [{
			app,
			name,
			replaces
		}];
	});
	const before = files.filter(Boolean).length;
	return {
		runs: runs.toSorted((a, b) => require_verify.compareText(a.app.label, b.app.label)),
		order: groups.flat().flatMap((position) => survey[position] ?? []),
		leftOut,
		counts: {
			before,
			after: runs.reduce((left, run) => left - run.replaces.length + 1, before)
		}
	};
}
function cutAfterRunBefore(nodes, files) {
	const apps = new Map();
	return nodes.map((node, position) => {
		const app = require_verify.remember(apps, node.label, () => ({
			leaves: new Set(),
			ended: 0
		}));
		for (const parent of node.parents) app.leaves.delete(parent);
		app.leaves.add(position);
		const { runBefore = [], gaps = [] } = files[position] ?? {};
		const ends = runBefore.length > 0 || gaps.some(({ list }) => list === "runBefore");
		const kind = node.kind === void 0 || ends && app.leaves.size > 1 ? void 0 : `${app.ended} ${node.kind}`;
		if (ends) app.ended++;
		return {
			...node,
			kind
		};
	});
}
function dependentsOfLatest({ files, apps }) {
	return new Map(files.flatMap((file) => [...file.dependencies, ...file.runBefore].filter(({ name }) => name === "__latest__").map(({ label }) => [apps.resolve(label, file.app), file])));
}
function namesEverUsed({ files }, app) {
	const named = files.filter((file) => file.app === app).flatMap((file) => [file, ...file.replaces]);
	return new Set(named.map(({ name }) => name.toLowerCase()));
}
function firstRoot({ files }, app) {
	const isRoot = ({ dependencies }) => dependencies.every(({ label, name }) => label !== app.label || name === "__first__");
	return files.filter((file) => file.app === app && isRoot(file)).map(({ name }) => name).sort()[0] ?? "";
}
// src/squash/refusal.ts
function graphRefusals(graph, apps) {
	const chosen = new Set(apps);
	const conflicts = apps.filter((app) => graph.leaves(app).length > 1).map((app) => ({
		message: `${require_verify.quoted(app.label)} has more than one leaf: ${require_verify.leafList(graph.leaves(app))}.`,
		help: "Run `oneleaf rebase` or `python manage.py makemigrations --merge` first."
	}));
	return [
		graph.files.flatMap(({ app, path, unreadable }) => unreadable && chosen.has(app) ? {
			message: `${require_verify.quoted(path)} ${unreadable.cause}.`,
			help: "Make it a valid Python migration first."
		} : []),
		[...graph.missing.filter(({ from, app }) => chosen.has(from.app) || chosen.has(app)).map((each) => require_verify.missingParent(each, graph)), ...graph.cycles().map((members) => require_verify.cycleAmong(members))],
		conflicts
	].find((faults) => faults.length > 0) ?? [];
}
// src/squash/result.ts
function refusalFor(failure, fromState) {
	const { details } = failure;
	switch (failure.kind) {
		case "unwritable": return {
			message: "Django could not work out the operations of a squash.",
			details,
			help: "Check that `python manage.py makemigrations --check` works, or name fewer apps."
		};
		case "broken": return {
			message: "The existing migrations fail on an empty database, so there is nothing to compare a squash with.",
			details,
			help: "Mend them first. `oneleaf verify` shows the failing operation."
		};
		case "different": return {
			message: `The old and the new history differ ${failure.start}.`,
			details,
			help: wayOut(failure.dropped, fromState)
		};
	}
}
function wayOut(dropped, fromState) {
	const otherwise = "Leave the app out, or stop short of the migration with `--until`.";
	if (dropped.length === 0) return `Look for a data migration that relies on an order that it does not declare, or that uses a second connection. ${otherwise}`;
	return [fromState ? "If one of these dropped operations is needed, squash without `--from-state`." : "If one of these elided operations is needed, remove its `elidable=True`.", ...dropped.map(({ migration, operation }) => `    ${migration}: ${operation}`)].join("\n");
}
// src/squash/header-edits.ts
function dependencyEdits(file, squashOf) {
	const sites = require_verify.parseHeader(file).sites.filter(({ list }) => list !== "replaces");
	const containers = new Map();
	for (const node of require_verify.walk(file.module.body)) for (const item of require_verify.sequenceItems(node) ?? []) containers.set(item, node);
	const keyOf = (list, { label, name }) => `${list} ${label} ${name}`;
	const listed = new Set(sites.filter(({ reference }) => !reference.conditional).map(({ list, reference }) => keyOf(list, reference)));
	const removals = new Map();
	const edits = sites.flatMap(({ list, reference, literal }) => {
		const squash = squashOf(reference);
		if (!squash) return [];
		const pair = containers.get(literal);
		const holder = containers.get(pair);
		if ((holder?.kind === "list" || holder?.kind === "tuple") && listed.has(keyOf(list, squash))) {
			removals.set(holder, (removals.get(holder) ?? new Set()).add(holder.items.indexOf(pair)));
			return [];
		}
		if (!reference.conditional) listed.add(keyOf(list, squash));
		const label = require_verify.sequenceItems(pair)?.[0];
		return [...squash.label !== reference.label && label?.kind === "string" ? file.setString(label, squash.label) : [], ...file.setString(literal, squash.name)];
	});
	return [...removals].reduce((all, [holder, remove]) => require_verify.editItems(file, holder, { remove }, all), edits);
}
function replacesRemoval(file) {
	const body = require_verify.migrationClass(file)?.body ?? [];
	const statement = body.find((each) => require_verify.assigns(each, "replaces"));
	const namesReplaces = (node) => (node.kind === "name" || node.kind === "attribute") && node.name === "replaces";
	if (!statement || body.length === 1 || [...require_verify.walk(body)].filter(namesReplaces).length > 1) return void 0;
	const comment = /^[ \t]*(?:#[^\r\n]*)?(?=\r?\n|$)/.exec(file.text.slice(statement.end))?.[0];
	if (comment === void 0) return void 0;
	const start = file.text.lastIndexOf("\n", statement.start) + 1;
	if (start === 0 || file.text.slice(start, statement.start).trim() !== "") return void 0;
	const lineEnds = /(?:\n[ \t]*|:)\r?\n$/.test(file.text.slice(0, start)) ? /^(?:\r?\n(?:[ \t]*\r?\n)?)?/ : /^(?:\r?\n)?/;
	const end = statement.end + comment.length;
	return {
		start,
		end: end + (lineEnds.exec(file.text.slice(end))?.[0].length ?? 0),
		text: ""
	};
}
// src/squash/retire.ts
function planRetirement(tree, graph, selection) {
	const candidates = selection.apps.flatMap((app) => graph.nodesOf(app)).filter((migration) => require_verify.isSquash(migration) && selection.isOldEnough(migration));
	const settings = [...tree.entries.keys()].filter((path) => require_verify.isSettingsFile(path) && !require_verify.isInstalled(path)).map((path) => require_verify.bytesIfFile(tree, path)?.toString());
	const inSettings = new Set(settings.join().match(/\w+(?=["']|\.apps\b)/g));
	const leftOut = candidates.flatMap((squash) => {
		const why = whyNotRetired(squash, graph, inSettings);
		return why ? [{
			squash,
			name: require_verify.fullName(squash),
			why
		}] : [];
	});
	const squashes = candidates.filter((squash) => !leftOut.some((each) => each.squash === squash));
	const retiring = new Set(squashes);
	const squashOf = squashLookup(retiring, graph);
	const deleted = graph.files.filter(({ app, name }) => squashOf(app, {
		label: app.label,
		name
	}));
	const gone = new Set(deleted);
	const changes = deleted.map(({ path, file }) => ({
		kind: "delete",
		path,
		before: file.bytes
	}));
	const remaining = graph.files.filter((migration) => !gone.has(migration)).map((migration) => {
		const after = rewritten(migration, retiring.has(migration), (reference) => squashOf(migration.app, reference));
		if (!after) return migration;
		changes.push({
			kind: "edit",
			path: migration.path,
			before: migration.file.bytes,
			after
		});
		return require_verify.readMigration(migration.app, migration.path, after);
	});
	const result = new require_verify.Graph(remaining, graph.apps);
	changes.push(...markerFileChanges(tree, result, new Set(squashes.map(({ app }) => app))));
	const mentions = require_verify.mentionsOfDeleted(deleted, tree, result);
	return {
		squashes,
		changes,
		leftOut,
		mentions,
		refusals: [
			...graphRefusals(result, selection.apps),
			...lostEdges(graph, result),
			...mentions.filter(({ breaks }) => breaks).map(brokenMention)
		]
	};
}
function whyNotRetired(squash, { apps }, inSettings) {
	const { app, replaces, gaps, file } = squash;
	if (gaps.some(({ list }) => list === "replaces") || replaces.some(({ conditional }) => conditional) || !replacesRemoval(file)) return "has a `replaces` that is not one plain list, so retire it by hand";
	const installed = replaces.find(({ label }) => !apps.resolve(label, app) && inSettings.has(label));
	return installed && `replaces migrations of ${require_verify.quoted(installed.label)}, which would run again if that app is installed`;
}
function squashLookup(retiring, graph) {
	const byOldName = new Map([...retiring].flatMap((squash) => squash.replaces.map(({ label, name }) => [`${label}.${name}`, squash])));
	return (from, { label, name }) => {
		const app = graph.apps.resolve(label, from);
		if (!app) return byOldName.get(`${label}.${name}`);
		const squash = graph.nodeFor(app, name);
		return squash && retiring.has(squash) && squash !== graph.file(app, name) ? squash : void 0;
	};
}
function rewritten({ file, dependencies, runBefore }, isRetiring, squashOf) {
	if (!isRetiring && ![...dependencies, ...runBefore].some(squashOf)) return void 0;
	const edits = dependencyEdits(file, (reference) => {
		const squash = squashOf(reference);
		return squash && {
			label: squash.app.label,
			name: squash.name
		};
	});
	const removal = isRetiring && replacesRemoval(file);
	return file.edited(removal ? [...edits, removal] : edits);
}
function lostEdges(before, after) {
	return before.nodes.flatMap((child) => {
		const now = after.file(child.app, child.name);
		const direct = new Set(now && after.parents(now).map(({ path }) => path));
		const formerParents = before.parents(child).filter(({ path }) => !direct.has(path));
		if (!now || formerParents.length === 0) return [];
		const ancestors = new Set([...after.ancestors([now])].map(({ path }) => path));
		return formerParents.filter(({ path }) => !ancestors.has(path)).map((parent) => ({
			message: `${require_verify.quoted(require_verify.fullName(child))} runs after ${require_verify.quoted(require_verify.fullName(parent))} only because of a file that retiring deletes.`,
			help: `Add ("${parent.app.label}", "${parent.name}") to the dependencies of ${require_verify.quoted(child.path)}, then retire again.`
		}));
	});
}
function brokenMention({ path, line, migration }) {
	return {
		message: `${require_verify.quoted(`${path}:${line}`)} needs ${require_verify.quoted(require_verify.fullName(migration))}, which retiring deletes.`,
		help: "Copy what it imports into that file, or write its dependency as a literal pair. Then retire again."
	};
}
// src/commands/squash.ts
const TIMEOUT_SECONDS = 1800;
async function squash(checkout, labels, { python, until, fromState = false, retire, dryRun = false }, onProgress) {
	const workspace = await loadWorkspace(checkout, labels, until);
	const { graph, selection } = workspace;
	const refusals = graphRefusals(graph, selection.apps);
	if (refusals.length > 0) return {
		kind: "refused",
		refusals
	};
	if (retire) return retireSquashes(workspace, dryRun);
	if (dryRun) return preview(workspace, python, fromState);
	const runtime = runtimeFor(workspace, python);
	const surveyed = await survey(workspace, runtime, fromState);
	const plan = planSquash(graph, surveyed, selection);
	if (plan.runs.length === 0) return {
		kind: "planned",
		plan
	};
	const proof = await makeAndProve(runtime, plan, fromState, onProgress);
	if (!("failure" in proof)) return write(workspace, plan, proof, fromState);
	const saferPlan = planSquash(graph, withPossibleParents(surveyed), selection);
	if (proof.failure.kind === "different" && saferPlan.runs.length > 0 && newPaths(saferPlan) !== newPaths(plan)) {
		onProgress("Trying again with shorter squashes, so that data migrations keep their place among the other apps");
		const saferProof = await makeAndProve(runtime, saferPlan, fromState, onProgress);
		if (!("failure" in saferProof)) return write(workspace, saferPlan, saferProof, fromState);
	}
	return {
		kind: "refused",
		refusals: [refusalFor(proof.failure, fromState)]
	};
}
async function loadWorkspace(checkout, labels, until) {
	const { repository, gitFolder, folder } = checkout;
	const root = require_verify.requireWorkTree(checkout, "Run `oneleaf squash` in a clone that has the branch checked out.");
	const { tree } = await require_verify.readWorkTree(repository, root, gitFolder);
	const { project } = await require_verify.loadProject(repository, tree, {
		folder,
		confined: false
	});
	const graph = new require_verify.Graph(project.migrationsIn(tree), project.apps);
	const oldTree = until === void 0 ? tree : await repository.objects.tree((await repository.resolve(until)).commit);
	return {
		checkout,
		root,
		tree,
		graph,
		selection: {
			apps: labels.length > 0 ? [...new Set(labels.flatMap((label) => appsCalled(label, graph)))] : project.apps.all,
			isOldEnough: ({ path }) => oldTree.entries.has(path)
		}
	};
}
async function retireSquashes({ checkout, root, tree, graph, selection }, dryRun) {
	const code = [...tree.entries.keys()].filter((path) => path.endsWith(".py") && !require_verify.isInstalled(path));
	await checkout.repository.objects.load([tree], code);
	const retirement = planRetirement(tree, graph, selection);
	if (retirement.refusals.length > 0) return {
		kind: "refused",
		refusals: retirement.refusals
	};
	if (!dryRun) applyChanges(root, retirement.changes);
	return {
		kind: "retired",
		retirement,
		dryRun
	};
}
async function preview(workspace, python, fromState) {
	const { graph, selection } = workspace;
	try {
		return {
			kind: "planned",
			plan: planSquash(graph, await survey(workspace, runtimeFor(workspace, python), fromState), selection)
		};
	} catch (error) {
		if (!(error instanceof require_verify.UserError) || python !== void 0) throw error;
		return {
			kind: "planned",
			plan: planSquash(graph, surveyFromFiles(graph), selection),
			withoutDjango: error.message
		};
	}
}
function runtimeFor({ root, checkout: { folder }, tree }, python) {
	return require_verify.locateRuntime({
		root,
		folder,
		paths: tree.entries.keys(),
		scripts: require_verify.assetPath("python"),
		python
	});
}
function survey({ root, graph, selection }, runtime, fromState) {
	const candidates = selection.apps.flatMap((app) => graph.nodesOf(app)).filter((migration) => selection.isOldEnough(migration) && !require_verify.isSquash(migration)).map(({ path }) => path);
	return require_verify.runEntry(runtime, "survey", {
		root: node_fs.realpathSync.native(root),
		candidates,
		fromState
	});
}
function makeAndProve(runtime, { runs, order }, fromState, onEvent) {
	const labels = new Map(order.map(({ path, label }) => [path, label]));
	const request = {
		runs: runs.map(({ name, replaces }) => ({
			label: labels.get(replaces[0]?.path ?? "") ?? "",
			name,
			replaces: replaces.map((original) => original.name)
		})),
		order: order.map(({ label, name }) => [label, name]),
		fromState
	};
	return require_verify.runEntry(runtime, "squash", request, {
		onEvent,
		timeoutSeconds: TIMEOUT_SECONDS
	});
}
function newPaths({ runs }) {
	return runs.map(({ app, name }) => require_verify.pathFor(app, name)).join();
}
function write({ root, tree, graph }, plan, proved, fromState) {
	const created = plan.runs.map(({ app, name }, index) => require_verify.readMigration(app, require_verify.pathFor(app, name), Buffer.from(proved.squashes[index]?.source ?? "")));
	const result = new require_verify.Graph([...graph.files, ...created], graph.apps);
	const touched = new Set(created.map(({ app }) => app));
	const refusals = graphRefusals(result, [...touched]);
	if (refusals.length > 0) return {
		kind: "refused",
		refusals
	};
	const changes = [...created.map(({ path, file }) => ({
		kind: "create",
		path,
		after: file.bytes
	})), ...markerFileChanges(tree, result, touched)];
	applyChanges(root, changes);
	return {
		kind: "squashed",
		plan,
		proved,
		changes,
		fromState
	};
}
// src/output/squash-text.ts
const MAX_DETAILS = 20;
function squashAsText(result, { colours }) {
	const paint = (line, index) => index > 0 ? line : colours.bold(line.replace(/^error\b/, colours.red));
	return paragraphsOf(result).filter((lines) => lines.length > 0).map((lines) => `${lines.map(require_verify.printable).map(paint).join("\n")}\n`).join("\n");
}
function paragraphsOf(result) {
	switch (result.kind) {
		case "refused": return [...result.refusals.map(refusal), ["Nothing was written."]];
		case "planned": return planned(result);
		case "squashed": return squashed(result);
		case "retired": return retired(result);
	}
}
function section(heading, items) {
	return items.length > 0 ? [heading, ...items.map((item) => `  ${item}`)] : [];
}
function refusal({ message, details = [], help }) {
	const hidden = details.length - MAX_DETAILS;
	const shown = [...details.slice(0, MAX_DETAILS), ...hidden > 0 ? [`and ${hidden} more`] : []];
	return [
		`error: ${message}`,
		...shown.map((line) => `  ${line}`),
		...`help: ${help}`.split("\n")
	];
}
function runs(heading, plan) {
	return section(heading, plan.runs.flatMap(({ app, name, replaces }) => [require_verify.pathFor(app, name), `  replaces ${require_verify.count(replaces.length, "migration")}, ${replaces[0]?.name} to ${replaces.at(-1)?.name}`]));
}
function leftOut(items) {
	return section("Left as it is:", items.map(({ name, why }) => `${name} ${why}.`));
}
function counts({ counts: { before, after } }) {
	return `${require_verify.count(before, "migration")} before, ${after} after.`;
}
function planned({ plan, withoutDjango }) {
	return [
		runs("Would write:", plan),
		leftOut(plan.leftOut),
		section("This comes from the files alone. With the project's Django there may be more squashes:", withoutDjango?.split("\n") ?? []),
		plan.runs.length > 0 ? [`${counts(plan)} Nothing was proved or written.`] : ["Nothing to squash: no app has two migrations in a row that can be joined."]
	];
}
function squashed({ plan, proved, changes, fromState }) {
	const dropped = proved.squashes.flatMap((each) => each.dropped);
	const unoptimised = plan.runs.flatMap(({ app, name }, index) => {
		const why = proved.squashes[index]?.unoptimisedBecause;
		return why ? `${app.label}.${name}: ${why}` : [];
	});
	const notCompared = [...proved.varying.map((column) => `${require_verify.quoted(column)}, which differs each time that the old history runs`), ...proved.unproved];
	const compared = fromState ? "state and schema" : "state, schema and rows";
	return [
		runs("Wrote:", plan),
		section("Updated:", changes.flatMap((change) => change.kind === "edit" ? change.path : [])),
		section(fromState ? "Dropped, so a database that has none of the originals will never get them:" : "Elided:", dropped.map(({ migration, operation }) => `${migration}: ${operation}`)),
		section("Not optimised, because the optimised operations failed the proof:", unoptimised),
		leftOut(plan.leftOut),
		section("Not compared:", notCompared),
		[
			counts(plan),
			`${notCompared.length > 0 ? "Apart from what was not compared, both" : "Both"} histories give the same ${compared} on an empty, a fully migrated and a half-migrated database.`,
			"Commit and deploy this. Once every database has migrated with it, run `oneleaf squash --retire`."
		]
	];
}
function retired({ retirement, dryRun }) {
	const { squashes, changes, mentions } = retirement;
	if (squashes.length === 0) return [leftOut(retirement.leftOut), ["Nothing to retire."]];
	const paths = require_verify.groupBy(changes, ({ kind }) => kind);
	const pathsOf = (kind) => (paths.get(kind) ?? []).flatMap((change) => change.kind === kind ? change.path : []);
	const names = squashes.map(require_verify.fullName);
	const done = `${require_verify.count(squashes.length, "squash", "squashes")}: ${require_verify.listed(names.map(require_verify.quoted))}`;
	return [
		section(dryRun ? "Would delete:" : "Deleted:", pathsOf("delete")),
		section(dryRun ? "Would update:" : "Updated:", pathsOf("edit")),
		leftOut(retirement.leftOut),
		section("Change these by hand, as they name a deleted migration:", mentions.map(({ path, line, migration }) => `${path}:${line} names ${require_verify.fullName(migration)}`)),
		[
			dryRun ? `Would retire ${done}. Nothing was written.` : `Retired ${done}.`,
			"Before you deploy this, every database must have run `python manage.py migrate` on a release that has both the",
			"squashes and their originals. Otherwise Django would apply a squash again, to tables that exist. On each database,",
			"`python manage.py showmigrations` on that release must show [X], and not [-] or [ ], for every squash."
		]
	];
}
// src/cli/squash.ts
function addSquashCommand(program) {
	program.command("squash").description("replace old migrations by few, once throw-away databases show that nothing changes").argument("[app...]", "labels of the apps to squash (default: all)").addOption(pythonOption()).option("--until <ref>", "take only the migrations that exist at this ref, such as the oldest supported release").addOption(new Option("--from-state", "write from the model state alone, and drop data operations").conflicts("retire")).option("--retire", "delete the replaced migrations, once every database has caught up").option("--dry-run", "show what would be done and change nothing").addHelpText("after", examples("oneleaf squash --dry-run", "oneleaf squash shop --until v2.0", "oneleaf squash --retire")).action(async (labels, options) => {
		const progress = (text) => console.error(colours.dim(require_verify.printable(text)));
		const result = await squash(await require_verify.openCheckout(process.cwd()), labels, options, progress);
		finish(squashAsText(result, terminalFor()), result.kind === "refused");
	});
}
// src/django/data-code/writes.ts
const HARMLESS_IMPORTS = [
	..."conf.settings db.models db.transaction.atomic db.connection.cursor".split(" ").map((each) => `django.${each}`),
	..."crypto dateparse encoding html text timezone".split(" ").map((each) => `django.utils.${each}`),
	..."base64 collections csv datetime decimal hashlib itertools json logging math os.path pathlib random re".split(" "),
	..."secrets string textwrap time unicodedata urllib.parse uuid".split(" ")
];
const CHANGE_LINKS = new Set([
	"add",
	"set",
	"remove",
	"clear"
]);
function writesOfFunction(source, name) {
	const { module, problem } = require_verify.PythonFile.of(Buffer.from(source));
	if (problem || module.errors.length > 0) return null;
	const interpreter = new require_verify.Interpreter(module, () => void 0);
	if (interpreter.facts.mayHideWrites) return null;
	const code = interpreter.run({
		kind: "name",
		name,
		start: 0,
		end: 0,
		line: 1
	});
	const writes = code.queries.filter(({ write }) => write).map((query) => writeOf(query, code));
	if (!isComplete(code) || !writes.every((each) => each !== null)) return null;
	return {
		models: require_verify.unique(code.models.map(({ model }) => labelOf(model))),
		writes,
		sql: code.sql.map(({ text }) => text)
	};
}
function isComplete({ unread, mayHideWrites, imports, sql, queries }) {
	return unread.length === 0 && !mayHideWrites && imports.every(({ name }) => HARMLESS_IMPORTS.some((each) => `${name}.`.replace("(", ".").startsWith(`${each}.`))) && queries.every(({ model }) => !model.live) && sql.every(({ text }) => !text.includes("�"));
}
function writeOf({ model, via, method, write, sets, savesAllFields }, code) {
	const written = {
		model: labelOf(model),
		alsoSaved: null
	};
	if (via.length > 0) return via.length === 1 && CHANGE_LINKS.has(method) ? {
		...written,
		fields: via
	} : null;
	if (write === "delete") return null;
	if (write === "insert" || method === "update_or_create" || !sets) return {
		...written,
		fields: null
	};
	if (!savesAllFields) return {
		...written,
		fields: sets
	};
	const uses = code.fields.filter((use) => labelOf(use.model) === written.model && use.via.length === 0);
	const named = (kind) => require_verify.unique(uses.filter((use) => use.kind === kind).flatMap(({ path }) => path));
	return {
		...written,
		fields: named("assignment"),
		alsoSaved: named("attribute")
	};
}
function labelOf({ label, name }) {
	return `${label}.${name.toLowerCase()}`;
}
// src/git/sync-branches.ts
async function branchesWith(git, { folder, ending, id }) {
	const refs = (await git.text([
		"for-each-ref",
		"--format=%(refname)",
		"refs/heads/"
	])).split("\n").filter(Boolean);
	if (refs.length === 0) return [];
	const literal = (text) => text.replace(/[*?[\\]/g, "\\$&");
	const pattern = `:(glob,top)${folder === null ? "**" : literal(folder)}/*${literal(ending)}`;
	const listing = [
		"grep",
		"--files-with-matches",
		"--full-name",
		"-z",
		"--no-color",
		"-e",
		"",
		...refs,
		"--",
		pattern
	];
	const { stdout } = await git.attempt(listing, { env: { GIT_LITERAL_PATHSPECS: "0" } });
	const files = stdout.toString().split("\0").filter((file) => /\/\d*$/.test(file.slice(0, -ending.length)) && !file.includes("\n"));
	const exact = (await git.text(["cat-file", "--batch-check=%(objectname)"], { input: files.join("\n") })).split("\n").flatMap((each, index) => each === id ? files[index] ?? [] : []);
	const branchesOf = (some) => [...new Set(some.map((file) => file.slice(11, file.indexOf(":"))))];
	return exact.length > 0 || branchesOf(files).length > 1 ? branchesOf(exact) : branchesOf(files);
}
// src/git/sync-history.ts
async function checkouts(git, commonFolder) {
	const linked = (0, node_path.join)(commonFolder, "worktrees");
	const places = ["main-worktree", ...((0, node_fs.existsSync)(linked) ? (0, node_fs.readdirSync)(linked) : []).map((id) => `worktrees/${id}`)];
	return Promise.all(places.map((place) => reflogOf(git, `${place}/HEAD`)));
}
async function reflogOf(git, ref) {
	return snapshotsIn(await git.text([
		"log",
		"-g",
		...[
			"--format=%H %T %gd",
			"--date=unix",
			"--no-show-signature",
			"--ignore-missing"
		],
		ref,
		"--"
	]));
}
async function history(git, revisions, files) {
	const args = [
		"rev-list",
		"--no-commit-header",
		"--format=%H %T {%ct}",
		"--topo-order",
		...revisions,
		"--"
	];
	return snapshotsIn(await git.text([...args, ...files ? pathspecs(files) : []], PATHSPEC_MAGIC));
}
const everyCommit = (git, files) => history(git, [
	"--full-history",
	"--all",
	"--reflog"
], files);
const commitsNotOn = (git, base) => history(git, [
	"--all",
	"--reflog",
	`^${base}`
], void 0);
const ancestorsOf = (git, commit, files) => history(git, ["--full-history", commit], files);
const firstParentsOf = (git, commit, files) => history(git, ["--first-parent", commit], files);
const tipsOfBranches = (git) => history(git, ["--no-walk", "--branches"], void 0);
const tipOf = (git, commit) => history(git, ["--max-count=1", commit], void 0);
async function spansIn(git, snapshots, files) {
	if (snapshots.length === 0) return [];
	const empty = await git.text([
		"hash-object",
		"-t",
		"tree",
		"--stdin"
	]);
	const input = snapshots.map(({ tree }, index) => `${snapshots[index - 1]?.tree ?? empty} ${tree}\n`).join("");
	const args = [
		"diff-tree",
		"--stdin",
		"-r",
		"-z",
		"--no-renames",
		"--raw",
		"--",
		...pathspecs(files)
	];
	const listing = await git.text(args, {
		input,
		...PATHSPEC_MAGIC
	});
	const spans = [];
	const open = new Map();
	let index = -1;
	for (const [, mode = "", id = "", path] of listing.matchAll(/\w+ \w+\n|:\d+ (\d+) \w+ (\w+) \w\0([^\0]*)\0/gy)) {
		if (path === void 0) index++;
		const snapshot = snapshots[index];
		if (path === void 0 || !snapshot) continue;
		const previous = open.get(path);
		if (previous) previous.until ??= snapshot;
		if (!require_verify.fileMode(mode)) continue;
		const span = {
			path,
			id,
			first: snapshot,
			until: void 0
		};
		open.set(path, span);
		spans.push(span);
	}
	return spans;
}
const PATHSPEC_MAGIC = { env: { GIT_LITERAL_PATHSPECS: "0" } };
function pathspecs(files) {
	return "paths" in files ? files.paths.map((path) => `:(literal)${path}`) : files.names.map((name) => `:(glob)**/${name.replace(/[*?[\\]/g, "\\$&")}`);
}
function snapshotsIn(listing) {
	return [...listing.matchAll(/^(\w+) (\w+) .*\{(\d+)\}$/gm)].map(([, commit = "", tree = "", time]) => ({
		commit,
		tree,
		time: Number(time)
	})).reverse();
}
// src/load/sync-data-files.ts
async function findDataFiles(request, commonFolder, queries) {
	const { repository, head } = request;
	const current = head.workTree?.tree ?? await repository.objects.tree(head.commit);
	const filesIn = (tree, query) => namedPaths(tree.entries.keys(), query).map((path) => {
		const id = tree.entries.get(path)?.id ?? "";
		return {
			path,
			id,
			isInWorkTree: current.entries.get(path)?.id === id
		};
	});
	return Promise.all(queries.map(async (query) => {
		const then = await treeWhenItRan(request, commonFolder, query);
		const found = then ? filesIn(then, query) : [];
		return found.length > 0 ? found : filesIn(current, query);
	}));
}
async function treeWhenItRan({ repository: { git, objects } }, commonFolder, { path, version }) {
	if (!version?.commit) return void 0;
	const { id, commit, time } = version;
	for (const reflog of time === null ? [] : await checkouts(git, commonFolder)) {
		const snapshot = reflog.findLast((each) => each.time <= (time ?? 0));
		const tree = snapshot && await objects.tree(snapshot.tree);
		if (tree?.entries.get(path)?.id === id) return tree;
	}
	return objects.tree(commit);
}
function namedPaths(paths, { path: migration, names }) {
	const [app, ownName] = [require_verify.folderOf(require_verify.folderOf(migration)), stemOf(migration)];
	const files = [...paths].filter((path) => !/\.pyc?$/.test(path) && !require_verify.isInstalled(path));
	const inApp = files.filter((path) => require_verify.isWithin(path, app));
	const named = names.flatMap((name) => {
		return (name === ownName ? [inApp.filter((path) => hasPart(path, name)), inApp.filter((path) => unnumbered(stemOf(path)) === unnumbered(name))] : [inApp, files].map((some) => some.filter((path) => isCalled(path, name)))).find((found) => found.length > 0) ?? [];
	});
	return [...new Set(named)].sort();
}
function hasPart(path, name) {
	return path.split("/").some((part) => part.startsWith(name) && !/^[a-z\d]/i.test(part.slice(name.length)));
}
function isCalled(path, name) {
	return path.includes("fixtures/") && stemOf(path) === require_verify.baseName(name) || `/${path}`.endsWith(`/${name.replace(/^(\.*\/)+/, "")}`);
}
function unnumbered(name) {
	return name.replace(/^\d+_/, "");
}
function stemOf(path) {
	return require_verify.baseName(path).split(".")[0] ?? "";
}
// src/load/sync-versions.ts
const MOST_PATHS = 100;
async function findVersions(request, commonFolder, rows) {
	const reflogs = await checkouts(request.repository.git, commonFolder);
	const saved = savedMigrations(commonFolder);
	const elsewhere = await pathsInOtherFolders(request, reflogs, saved, rows);
	const pathsOfRows = rows.map((row) => require_verify.unique([...row.folder === null ? [] : [require_verify.joinPath(row.folder, `${row.name}.py`)], ...elsewhere.get(row) ?? []]));
	const versions = await versionsAt(request, reflogs, saved, require_verify.unique(pathsOfRows.flat()));
	return pathsOfRows.map((paths) => paths.flatMap((path) => versions.get(path) ?? []));
}
async function readVersions({ repository: { objects } }, commonFolder, ids) {
	for (const { id, file } of savedMigrations(commonFolder)) objects.provide(id, () => (0, node_fs.readFileSync)(file));
	await objects.loadIds(ids);
	return ids.map((id) => objects.blob(id)?.toString("base64") ?? "");
}
async function versionsAt({ repository: { git }, base, head }, reflogs, saved, paths) {
	if (paths.length === 0) return new Map();
	const files = { paths: paths.length > MOST_PATHS ? require_verify.unique(paths.map((path) => require_verify.folderOf(path) || ".")) : paths };
	const spansOf = async (snapshots) => spansIn(git, await snapshots, files);
	const [anywhere, inHead, onBase, atTips, onThisBranch, ...checkedOut] = await Promise.all([
		spansOf(everyCommit(git, files)),
		spansOf(ancestorsOf(git, head.commit, files)),
		spansOf(firstParentsOf(git, base.commit, files)),
		spansOf(tipsOfBranches(git)),
		spansOf(head.branch ? reflogOf(git, `refs/heads/${head.branch}`) : []),
		...reflogs.map(spansOf)
	]);
	const keyOf = ({ path, id }) => `${id} ${path}`;
	const [headKeys, baseSpans] = [new Set(inHead.map(keyOf)), require_verify.groupBy(onBase, keyOf)];
	const [tipKeys, ownKeys] = [new Set(atTips.map(keyOf)), new Set([...inHead, ...onThisBranch].map(keyOf))];
	const orderOnBase = new Map(onBase.map((span, index) => [keyOf(span), index]));
	const periods = new Map();
	for (const span of checkedOut.flat()) require_verify.append(periods, keyOf(span), [span.first.time, span.until?.time ?? null]);
	for (const copy of saved) require_verify.append(periods, keyOf(copy), [copy.time, copy.time]);
	const committed = [
		...anywhere,
		...onBase,
		...checkedOut.flat()
	].map(({ path, id, first }) => ({
		path,
		id,
		...first
	}));
	const versions = require_verify.uniqueBy([...committed, ...saved.map((copy) => ({
		...copy,
		commit: null
	}))], keyOf).map(({ path, id, commit, time }) => {
		const key = keyOf({
			path,
			id
		});
		return {
			path,
			id,
			commit,
			time,
			periods: periods.get(key) ?? [],
			inHead: headKeys.has(key),
			orderOnBase: orderOnBase.get(key) ?? null,
			onBaseNow: baseSpans.get(key)?.some(({ until }) => !until) ?? false,
			isOfAnotherBranch: tipKeys.has(key) && !ownKeys.has(key)
		};
	});
	return require_verify.groupBy(versions, ({ path }) => path);
}
async function pathsInOtherFolders(request, reflogs, saved, rows) {
	const { repository, base } = request;
	const sought = rows.filter(({ anywhere }) => anywhere);
	if (sought.length === 0) return new Map();
	const names = require_verify.unique(sought.map(({ name }) => `${name}.py`));
	const others = await Promise.all([tipOf(repository.git, base.commit), commitsNotOn(repository.git, base.commit)]);
	const snapshots = require_verify.uniqueBy([...reflogs, ...others].flat(), ({ tree }) => tree);
	const spans = await spansIn(repository.git, snapshots, names.length > MOST_PATHS ? { paths: ["."] } : { names });
	const files = require_verify.uniqueBy([...spans, ...saved], ({ path }) => path).filter(({ path }) => require_verify.folderOf(path).includes("migrations") && !require_verify.isInstalled(path));
	const byName = require_verify.groupBy(files, ({ path }) => require_verify.baseName(path));
	const labels = new Map();
	const paths = new Map();
	for (const row of sought) for (const { path, first } of byName.get(`${row.name}.py`) ?? []) {
		const folder = require_verify.folderOf(path);
		if ((await require_verify.remember(labels, folder, () => labelsOf(request, folder, first))).includes(row.app)) require_verify.append(paths, row, path);
	}
	return paths;
}
async function labelsOf({ repository: { objects } }, folder, at) {
	if (!require_verify.baseName(folder).includes("migrations")) return [require_verify.baseName(folder)];
	const app = require_verify.folderOf(folder);
	const config = at && (await objects.tree(at.tree)).entries.get(require_verify.joinPath(app, "apps.py"));
	if (config) await objects.loadIds([config.id]);
	const declared = [...((config && objects.blob(config.id)?.toString()) ?? "").matchAll(/^[ \t]+label\b[^=\n]*= *["'](\w+)["']/gm)].map(([, label = ""]) => label);
	return declared.length > 0 ? declared : [require_verify.baseName(app)];
}
// src/commands/sync.ts
async function sync(checkout, options, user) {
	const { python, database, dryRun = false, keep = false } = options;
	const { git } = checkout.repository;
	const root = require_verify.requireWorkTree(checkout, "Run `oneleaf sync` in a clone that has the branch checked out.");
	const [request, commonFolder] = await Promise.all([require_verify.resolveRequest(checkout, options.base), commonGitFolder(git)]);
	const { workTree } = request.head;
	const paths = workTree?.tree.entries.keys() ?? [];
	const runtime = require_verify.locateRuntime({
		root,
		folder: checkout.folder,
		paths,
		scripts: require_verify.assetPath("python"),
		python
	});
	async function answer(question) {
		switch (question.kind) {
			case "blob ids":
				if (workTree && !dryRun) await saveUncommitted(git, workTree, question.paths);
				return question.paths.map((path) => workTree?.tree.entries.get(path)?.id ?? null);
			case "versions": return findVersions(request, commonFolder, question.rows);
			case "data files": return findDataFiles(request, commonFolder, question.queries);
			case "sources": return readVersions(request, commonFolder, question.ids);
			case "branches": return branchesWith(git, question.file);
			case "writes":
				await require_verify.loadParser();
				return writesOfFunction(question.source, question.name);
			case "confirm": return user.confirm(question.text);
			case "choose": return user.choose(question.text, question.options);
		}
	}
	const job = {
		root: node_fs.realpathSync.native(root),
		store: (0, node_path.join)(commonFolder, "oneleaf"),
		alias: database,
		base: request.base.name,
		branch: request.head.branch,
		localHosts: await localHostsOf(request, user),
		dryRun,
		keep
	};
	try {
		return await require_verify.runEntry(runtime, "sync", job, {
			timeoutSeconds: Number.POSITIVE_INFINITY,
			onEvent: user.tell,
			onQuestion: answer,
			onInterrupt: (step) => user.interrupted(cutShort(`Interrupted while ${step.text}.`, step))
		});
	} catch (error) {
		if (error instanceof require_verify.Unfinished && error.step.about) return cutShort(error.message, error.step);
		throw error;
	}
}
async function localHostsOf({ repository, head, scope }, user) {
	if (!head.workTree) return [];
	await repository.objects.load([head.workTree.tree], require_verify.configPaths(scope.folder));
	try {
		return require_verify.readConfig(head.workTree.tree, scope.folder).localHosts;
	} catch (error) {
		if (!(error instanceof require_verify.UserError)) throw error;
		user.tell({
			kind: "warning",
			message: error.message,
			help: error.help ?? ""
		});
		return [];
	}
}
function cutShort(message, { about }) {
	return about ? {
		kind: "failed",
		message,
		...about
	} : {
		kind: "refused",
		message,
		details: [],
		help: ""
	};
}
// src/output/sync-text.ts
function syncEventAsText(event, { colours }) {
	switch (event.kind) {
		case "database": return lines([`Database: ${event.description}`]);
		case "warning":
		case "note": return lines([...labelled(event.kind, event.message), ...help(event.help)]).replace(/^warning/, colours.yellow);
		case "plan": return `\n${colours.bold("Plan:")}\n${lines(event.entries.flatMap(entryLines))}\n`;
		case "progress": return lines([event.text]);
		case "printed": return colours.dim(lines([`  ${event.text}`]));
		case "returned": return lines([returnedLine(event)]);
		case "kept": return lines(keptLines(event));
	}
}
function syncResultAsText(result, { colours }) {
	switch (result.kind) {
		case "planned": return `${colours.bold("This was a dry run, so nothing was changed.")}\n`;
		case "compared":
			if (result.failing === 0) return `${colours.bold(verdict(result))}\n`;
			return `${colours.red(colours.bold("error"))}: ${verdict(result)}\n`;
		case "refused":
		case "failed": {
			const details = result.details.map((line) => `  ${line}`);
			const ending = result.kind === "refused" ? ["Nothing was changed."] : [];
			return lines([
				...labelled("error", result.message),
				...details,
				...help(result.help),
				...ending
			]).replace(/^error/, (word) => colours.red(colours.bold(word)));
		}
	}
}
function questionAsText(text, options = []) {
	return lines([...text.split("\n"), ...options.map((option, index) => `  ${index + 1}. ${option}`)]);
}
function entryLines(entry) {
	const below = [...entry.details, ...entry.effects.map(effectLine)];
	return [`  ${heading(entry)}`, ...below.map((line) => `      ${line}`)];
}
function heading({ kind, migration, was }) {
	const [name, old] = [require_verify.quoted(migration), require_verify.listed(was.map(require_verify.quoted))];
	switch (kind) {
		case "roll back": return `Roll back ${name}`;
		case "roll back a part": return `Roll back the part of ${name} that the work tree does not have`;
		case "record": return `Record ${name} without running it, since it has run as ${old}`;
		case "record a squash": return `Record the squash ${name}, whose originals are applied`;
		case "apply": return `Apply ${name}`;
		case "rename": return `Record ${old} as ${name}, without running it again`;
		case "keep": return `Keep ${name}, which ran before the migration that is now its parent`;
		case "update": return `Apply only what is new in ${name}, since ${was.join() === migration ? "an earlier version" : old} ${was.length > 1 ? "have" : "has"} run`;
		case "forget": return `Forget ${name}, which has nothing of its own to roll back`;
	}
}
function effectLine({ kind, isTable, name, rows }) {
	if (kind === "brings back") return `brings back the values of ${require_verify.quoted(name)}, for ${require_verify.count(rows, "row")}`;
	const table = `the table ${require_verify.quoted(name)}, with ${require_verify.count(rows, "row")}`;
	const column = `the column ${require_verify.quoted(name)}, which has a value in ${require_verify.count(rows, "row")}`;
	if (kind === "may lose") return `may lose values in ${isTable ? table : column}`;
	return rows === 0 ? `drops the empty ${isTable ? "table" : "column"} ${require_verify.quoted(name)}` : `sets aside ${isTable ? table : column}`;
}
function returnedLine({ name, rows, gone, misfits }) {
	const leftOut = [...gone > 0 ? [`${require_verify.count(gone, "row")} that ${gone === 1 ? "is gone or points" : "are gone or point"} to one that is`] : [], ...misfits > 0 ? [`${require_verify.count(misfits, "row")} that the database refused`] : []];
	return `Brought back ${require_verify.quoted(name)} for ${require_verify.count(rows, "row")}${leftOut.length > 0 ? `, and left out ${require_verify.listed(leftOut)}` : ""}`;
}
function keptLines({ folder, bytes, items }) {
	const shown = items.slice(-8).map(({ name, rows, migration, when }) => {
		const fate = when === "never" ? `from ${require_verify.quoted(migration)}, only as a copy` : `until ${require_verify.quoted(migration)} is ${when}`;
		return `  ${require_verify.quoted(name)}, ${require_verify.count(rows, "row")}, ${fate}`;
	});
	const older = items.length - shown.length;
	return [
		"Set aside for this database:",
		...shown,
		...older > 0 ? [`  and ${older} more from earlier`] : [],
		`That is ${size(bytes)} in ${folder}. To clear it, delete that folder.`
	];
}
function size(bytes) {
	const [unit, factor] = bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
	return `${Math.max(bytes / factor, .1).toFixed(1)} ${unit}`;
}
function verdict({ hasChanged, differences, failing }) {
	const above = differences === 1 ? "the difference above" : `${failing} of the ${differences} differences above`;
	if (failing > 0) return `No migration is left to run, but the code will fail on ${above}.`;
	if (differences > 0) return `No migration is left to run, but the database has ${require_verify.count(differences, "difference")} from them.`;
	return hasChanged ? "The database is in line with the work tree." : "Nothing to do: the database is in line with the work tree.";
}
function help(text) {
	return text ? labelled("help", text) : [];
}
function labelled(label, text) {
	return text.split("\n").map((line, index) => index === 0 ? `${label}: ${line}` : `  ${line}`);
}
function lines(texts) {
	return texts.map((text) => `${require_verify.printable(text)}\n`).join("");
}
// src/cli/sync.ts
function addSyncCommand(program) {
	program.command("sync").description("bring your database in line with the work tree after a rebase or a switch of branch, and keep its data").addOption(baseOption()).addOption(pythonOption()).option("--database <alias>", "the entry of DATABASES to change", "default").option("--dry-run", "print the plan and change nothing").option("--keep", "agree to a rollback that loses nothing, because the values are set aside and come back").option("--yes", "agree to a rollback, to changing values, to running an old file and to changing a database on another machine").addHelpText("after", examples("oneleaf sync", "oneleaf sync --keep", "oneleaf sync --dry-run", "oneleaf sync --database reports")).action(async (options) => {
		const result = await sync(await require_verify.openCheckout(process.cwd()), options, userAtTerminal(options.yes ?? false));
		const hasFailed = result.kind === "compared" ? result.failing > 0 : result.kind !== "planned";
		finish(syncResultAsText(result, terminalFor()), hasFailed && !options.dryRun);
	});
}
function userAtTerminal(yes) {
	return {
		tell: (event) => process.stdout.write(syncEventAsText(event, terminalFor())),
		async confirm(text) {
			process.stdout.write(questionAsText(text));
			if (yes) return true;
			const answer = await readLine("Go ahead? [y/N] ");
			return answer === null ? null : /^y(es)?$/i.test(answer);
		},
		async choose(text, options) {
			process.stdout.write(questionAsText(text, options));
			const answer = await readLine("Its number, or Enter to stop: ");
			const index = options.findIndex((_, each) => String(each + 1) === answer);
			return index < 0 ? null : index;
		},
		interrupted: (result) => process.stdout.write(`\n${syncResultAsText(result, terminalFor())}`)
	};
}
async function readLine(prompt) {
	if (!process.stdin.isTTY) return null;
	process.stderr.write(prompt);
	const reader = (0, node_readline.createInterface)({
		input: process.stdin,
		terminal: false
	});
	const { value = "" } = await reader[Symbol.asyncIterator]().next();
	reader.close();
	return value.trim();
}
// src/cli/verify.ts
const FORMATS = [
	"text",
	"json",
	"sarif",
	"gitlab"
];
function seconds(text) {
	if (Number(text) > 0) return Number(text);
	throw new InvalidArgumentError("It must be a number above 0.");
}
function addVerifyCommand(program) {
	program.command("verify").description("run the branch's migrations with the project's Django, on throw-away databases with rows").addOption(baseOption()).addOption(pythonOption()).option("--timeout <seconds>", "how long one operation may take (default: 300)", seconds).option("--sql", "also print each migration's statements, and on PostgreSQL its locks").addOption(formatOption(...FORMATS)).addHelpText("after", examples("oneleaf verify", "oneleaf verify --base origin/release --python .venv/bin/python")).action(async (options) => {
		const progress = (line) => console.error(colours.dim(line));
		const { findings, migrations, summary, files } = await require_verify.verifyCheckout(await require_verify.openCheckout(process.cwd()), {
			...options,
			progress
		});
		const statements = options.sql ? require_verify.statementsAsText(migrations) : "";
		finish({
			text: () => `\n${statements}${require_verify.findingsAsText(findings, terminalFor(files))}${colours.bold(require_verify.printable(summary))}\n`,
			json: () => require_verify.verificationAsJson(findings, migrations),
			sarif: () => findingsAsSarif(findings),
			gitlab: () => findingsAsGitLab(findings)
		}[options.format](), require_verify.hasErrors(findings));
	});
}
// src/cli/program.ts
async function runProgram() {
	const program = new Command("oneleaf").description("Takes Django migrations from a branch to production: rebases conflicts, fixes unsafe ones, and syncs your database.").version(require_verify.version, "--version", "print the version").configureOutput({ getOutHasColors: () => colours.isColorSupported }).showHelpAfterError("Run `oneleaf --help` for the commands and their options.").addHelpText("after", examples("oneleaf check", "oneleaf rebase --commit", "oneleaf graph shop")).addHelpText("after", "\nExit codes: 0 all is well, 1 an error was found or the work was refused, 2 could not run.").exitOverride();
	addCheckCommand(program);
	addRebaseCommand(program);
	addFixCommand(program);
	addSyncCommand(program);
	addGraphCommand(program);
	addVerifyCommand(program);
	addSquashCommand(program);
	try {
		await program.parseAsync();
	} catch (error) {
		if (!(error instanceof CommanderError)) throw error;
		process.exitCode = error.exitCode === 0 ? 0 : 2;
	}
}
// src/cli/tune.ts
function tuneForShortRun() {
	(0, node_v8.setFlagsFromString)("--no-opt --liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering --semi-space-growth-factor=16");
}
// src/cli.ts
process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? void 0 : 2));
tuneForShortRun();
runProgram().catch(fail);
