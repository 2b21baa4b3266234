import { escapeControls, toBinaryString } from "@x/base";
import { checkOptions } from "@x/tpm-core/internal";
import { u32 } from "../tss/wire.js";
import { propertiesFrom } from "./capabilities.js";
import { Chip } from "./chip.js";
import { CONNECTION_OPTIONS, hasResourceManager, type TpmConnectionOptions } from "./options.js";

const PROPERTY = { manufacturer: 0x105, firmware: 0x10b, permanent: 0x200, failedTries: 0x20e, maxTries: 0x20f };
const IN_LOCKOUT = 1 << 9;

export interface TpmDescription {
  readonly tcti: string;
  /** The vendor's code, such as `IFX`. swtpm gives `IBM`. */
  readonly manufacturer: string;
  readonly firmware: string;
  readonly hasResourceManager: boolean;
  readonly inLockout: boolean;
  /** Wrong passwords that still count, and how many bring a lockout. */
  readonly failedTries: number;
  readonly maxTries: number;
}

/** Rejects as making a key would if the TPM cannot be used. It changes nothing. */
export async function describeTpm(options: TpmConnectionOptions = {}): Promise<TpmDescription> {
  checkOptions(options, CONNECTION_OPTIONS);
  const chip = new Chip(options);
  const description = chip.run(async (connection) => {
    await connection.primary();
    const fixed = await propertiesFrom(connection.esys, PROPERTY.manufacturer, 8);
    const changing = await propertiesFrom(connection.esys, PROPERTY.permanent, 16);
    const value = (name: keyof typeof PROPERTY): number =>
      fixed.get(PROPERTY[name]) ?? changing.get(PROPERTY[name]) ?? 0;
    return {
      tcti: chip.tcti,
      manufacturer: escapeControls(
        toBinaryString(u32(value("manufacturer")))
          .replaceAll("\0", "")
          .trim(),
      ),
      firmware: `${value("firmware") >>> 16}.${value("firmware") & 0xffff}`,
      hasResourceManager: hasResourceManager(chip.tcti),
      inLockout: (value("permanent") & IN_LOCKOUT) !== 0,
      failedTries: value("failedTries"),
      maxTries: value("maxTries"),
    };
  });
  return description.finally(() => chip.close());
}
