export * from "@x/tlv/internal/node";
