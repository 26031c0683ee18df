print("");
export {};
